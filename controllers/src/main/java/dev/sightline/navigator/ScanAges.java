package dev.sightline.navigator;

import dev.sightline.api.world.Scan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** How long ago each sensor took its newest scan, by the stamp. Plans count on all of them, so the oldest decides. */
final class ScanAges {
    /** The robot stands when a sensor's last scan is this old, s. */
    static final double STALE = 2;

    private final double[] lastScans;
    /** What was wrong with the last scan of each sensor; empty if nothing was. */
    private final String[] faults;

    /** Whether the last scan that each sensor handed over was stale already. */
    private final boolean[] cameStale;

    /** Since when the loop has run without a pause. */
    private double began = Double.NaN;

    private double now;

    ScanAges(int sensors) {
        lastScans = new double[sensors];
        faults = new String[sensors];
        cameStale = new boolean[sensors];
        Arrays.fill(faults, "");
        Arrays.fill(lastScans, Double.NEGATIVE_INFINITY);
    }

    /** Returns the scans that are news: not faulty, not stale, and taken after all that their sensor gave in earlier cycles. */
    List<Scan> note(double time, List<Scan> scans) {
        began = Double.isNaN(began) || time - now > STALE ? time : began;
        now = time;
        List<Scan> news = scans.stream()
                .filter(this::isDeclared)
                .filter(scan -> scan.time() > lastScans[scan.sensor()] && Math.abs(time - scan.time()) <= STALE)
                .sorted(Comparator.comparingDouble(Scan::time))
                .toList();
        for (Scan scan : news) {
            faults[scan.sensor()] = scan.fault().orElse("");
            lastScans[scan.sensor()] = scan.fault().isEmpty() ? scan.time() : lastScans[scan.sensor()];
        }
        return news.stream().filter(scan -> scan.fault().isEmpty()).toList();
    }

    /** Takes all that was handed over, so that a sensor with wrong stamps is not said to be silent. */
    void noteArrivals(double time, List<Scan> scans) {
        scans.stream().filter(this::isDeclared).forEach(scan -> cameStale[scan.sensor()] = time - scan.time() > STALE);
    }

    /** Says so if a scan is from no declared sensor. */
    Optional<String> stranger(List<Scan> scans) {
        return scans.stream()
                .filter(scan -> !isDeclared(scan))
                .findFirst()
                .map(scan -> "a scan is marked as that of sensors[" + scan.sensor() + "], but there are "
                        + lastScans.length + ", counted from 0");
    }

    private boolean isDeclared(Scan scan) {
        return scan.sensor() >= 0 && scan.sensor() < lastScans.length;
    }

    /** Why the robot must stand, if it must. */
    Optional<String> hold() {
        for (int sensor = 0; sensor < faults.length; sensor++) {
            if (!faults[sensor].isEmpty()) {
                return Optional.of((faults.length > 1 ? "sensors[" + sensor + "]: " : "") + faults[sensor]);
            }
        }
        return now - lastScans[oldest()] <= STALE
                ? Optional.empty()
                : Optional.of("waiting for a scan" + (lastScans.length > 1 ? " from " + name() : "") + whyIgnored());
    }

    /** Says so if a sensor has given no scan for some seconds, not counting those up to a pause of the loop. */
    Optional<String> silentFor(int seconds) {
        return now - Math.max(began, lastScans[oldest()]) > seconds
                ? Optional.of(name() + " has given no "
                        + (faults[oldest()].isEmpty()
                                ? "scan for " + seconds + " s" + whyIgnored()
                                : "usable scan for " + seconds + " s: " + faults[oldest()]))
                : Optional.empty();
    }

    private String whyIgnored() {
        return cameStale[oldest()]
                ? ": the last that came had an old time; stamp each with when it was taken, on the ticks' clock"
                : "";
    }

    private String name() {
        return lastScans.length > 1 ? "sensors[" + oldest() + "]" : "the sensor";
    }

    private int oldest() {
        int oldest = 0;
        for (int sensor = 1; sensor < lastScans.length; sensor++) {
            oldest = lastScans[sensor] < lastScans[oldest] ? sensor : oldest;
        }
        return oldest;
    }
}
