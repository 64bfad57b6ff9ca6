package dev.sightline.falsifier;

import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import java.util.ArrayList;
import java.util.List;

/**
 * What a user's sensor drivers do to the scans, whatever the sensors are.
 *
 * @param every the cycles from one scan to the next
 * @param latency in cycles
 * @param jitter the cycles by which every other scan is later still, so that it may be overtaken
 * @param from when the flaw begins, s
 */
record ScanFaults(int every, int latency, int jitter, Frame frame, Flaw flaw, double from) {
    static final ScanFaults NONE = new ScanFaults(1, 0, 0, Frame.TAKEN, Flaw.NONE, 0);

    /** Which of the localiser's corrections a late scan's origin has. */
    enum Frame {
        TAKEN,
        DELIVERED,
        BETWEEN
    }

    enum Flaw {
        NONE,
        /** Each scan comes again in the next cycle. */
        DOUBLED,
        /** The same scan comes in every cycle. */
        FROZEN,
        /** One in every few has no origin, one far away, or a stamp from the future. */
        NO_ORIGIN,
        FAR_ORIGIN,
        EARLY
    }

    /** A flaw that spoils some scans comes once in so many cycles. */
    private static final int SPOILT_EVERY = 7;

    static ScanFaults of(Genome.Reader genes) {
        return new ScanFaults(
                1 + (int) genes.optional(5),
                genes.oneOf(List.of(0, 0, 1, 3, 5, 8)),
                (int) genes.optional(4),
                genes.oneOf(List.of(Frame.values())),
                genes.oneOf(List.of(Flaw.values())),
                MissionDraw.SECONDS - genes.optional(MissionDraw.SECONDS));
    }

    /** What comes with the last of the true ticks so far, given the scans taken at each and the clock's epoch. */
    List<Scan> deliver(List<Tick> ticks, List<List<Scan>> taken, double epoch) {
        int cycle = ticks.size() - 1;
        List<Scan> scans = due(ticks, taken, cycle);
        if (ticks.get(cycle).time() > from) {
            scans = spoilt(scans, ticks, taken);
        }
        return scans.stream()
                .map(scan -> scan.at(epoch + scan.time(), scan.origin()))
                .toList();
    }

    private List<Scan> spoilt(List<Scan> scans, List<Tick> ticks, List<List<Scan>> taken) {
        int cycle = ticks.size() - 1;
        boolean isTurn = cycle % SPOILT_EVERY == 0;
        List<Scan> spoilt = new ArrayList<>();
        switch (flaw) {
            case NONE -> spoilt.addAll(scans);
            case DOUBLED -> {
                spoilt.addAll(due(ticks, taken, cycle - 1));
                spoilt.addAll(scans);
            }
            case FROZEN -> {
                for (int then = cycle; then >= 0 && spoilt.isEmpty(); then--) {
                    spoilt.addAll(ticks.get(then).time() > from ? List.of() : due(ticks, taken, then));
                }
            }
            case NO_ORIGIN ->
                scans.forEach(scan -> spoilt.add(isTurn ? scan.at(scan.time(), new Pose(Double.NaN, 0, 0)) : scan));
            case FAR_ORIGIN ->
                scans.forEach(scan -> spoilt.add(isTurn ? scan.at(scan.time(), new Pose(1e30, 0, 0)) : scan));
            case EARLY -> scans.forEach(scan -> spoilt.add(isTurn ? scan.at(scan.time() + 60, scan.origin()) : scan));
        }
        return spoilt;
    }

    private List<Scan> due(List<Tick> ticks, List<List<Scan>> taken, int cycle) {
        List<Scan> due = new ArrayList<>();
        for (int then = Math.max(0, cycle - latency - jitter); then <= cycle; then++) {
            if (then % every == 0 && then + latency + then / every % 2 * jitter == cycle) {
                int corrected = switch (frame) {
                    case TAKEN -> then;
                    case DELIVERED -> cycle;
                    case BETWEEN -> (then + cycle) / 2;
                };
                Pose jump = ticks.get(corrected)
                        .odometryFrame()
                        .compose(ticks.get(then).odometryFrame().inverse());
                taken.get(then).forEach(scan -> due.add(scan.at(scan.time(), jump.compose(scan.origin()))));
            }
        }
        return due;
    }
}
