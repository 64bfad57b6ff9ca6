package dev.sightline.soak;

import java.util.Locale;

/**
 * The figures of one eighth of a soak.
 *
 * @param hours when it ended
 * @param reached goals that were reached
 * @param missed goals that were given up although they were within reach
 * @param rim goals that were given up, of which only a rim no wider than the localiser's error was within reach
 * @param blocked goals that were given up, and were out of reach
 * @param replaced goals that were replaced on the way
 * @param heapMegabytes the mean of the heap in use after a collection
 * @param cycleMillis the median wall time of a cycle's mapping and control
 */
public record SoakPeriod(
        double hours,
        int reached,
        int missed,
        int rim,
        int blocked,
        int replaced,
        double heapMegabytes,
        double cycleMillis) {
    public static final String HEADER = "  hours  reached  missed  rim  blocked  replaced  heap_mb  cycle_ms";

    /** A row under {@link #HEADER}. */
    public String row() {
        return String.format(
                Locale.ROOT,
                "%7.2f %8d %7d %4d %8d %9d %8.1f %9.3f",
                hours,
                reached,
                missed,
                rim,
                blocked,
                replaced,
                heapMegabytes,
                cycleMillis);
    }
}
