package dev.sightline.doctor;

import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Compares the odometry's turns on the spot with the scans'. The wheels of a skid-steer base slip sideways, and
 * odometry that counts them alone then reports a turn that the body did not make.
 */
final class TurnComparison {
    /** Two scans are compared once they are this far apart, which leaves a narrow view some overlap, rad. */
    private static final double TURN = Math.toRadians(20);

    private static final int BINS = 720;
    private static final double BIN = 2 * Math.PI / BINS;

    /** Shares of the odometry's turn are tried in these steps, to either side; a mirrored scan turns backwards. */
    private static final double SHARE_STEP = 0.02;

    private static final int STEPS = 80;

    /** Ranges that differ by more are of different things, m. */
    private static final double MISMATCH = 0.3;

    /** The odometry is doubted if the scans' share is off by more than this. */
    private static final double TOLERANCE = 0.1;

    /** The best share counts if one that is three tolerances away fits worse by this factor. */
    private static final double DISTINCT = 1.5;

    private final Pose mount;
    private final double[] mismatch = new double[2 * STEPS + 1];
    private final long[] compared = new long[2 * STEPS + 1];
    private double[] earlier = {};
    private double earlierHeading;

    TurnComparison(Pose mount) {
        this.mount = mount;
    }

    /** Takes a scan from a turn on the spot, and the odometry's heading at that time. */
    void observe(Scan scan, double heading) {
        double turned = Angles.wrap(heading - earlierHeading);
        if (earlier.length > 0 && Math.abs(turned) < TURN) {
            return;
        }
        double[] profile = aboutTheCentre(scan);
        for (int i = 0; earlier.length > 0 && i < mismatch.length; i++) {
            long shift = Math.round(share(i) * turned / BIN);
            for (int bin = 0; bin < BINS; bin++) {
                double before = earlier[Math.floorMod(bin + shift, BINS)];
                if (!Double.isNaN(before + profile[bin])) {
                    mismatch[i] += before == profile[bin] ? 0 : Math.min(MISMATCH, Math.abs(before - profile[bin]));
                    compared[i]++;
                }
            }
        }
        earlier = profile;
        earlierHeading = heading;
    }

    /** Distances from the body's centre by bearing, which a turn only shifts. NaN is not seen. */
    private double[] aboutTheCentre(Scan scan) {
        double[] profile = new double[BINS];
        Arrays.fill(profile, Double.NaN);
        // A sparse scan's beam stands for several bins.
        int width = (int) Math.ceil(scan.bearingStep() / BIN);
        for (int beam = 0; beam < scan.size(); beam++) {
            double range = Math.min(scan.range(beam), scan.maxRange());
            Pose echo = mount.compose(
                    new Pose(range * Math.cos(scan.bearing(beam)), range * Math.sin(scan.bearing(beam)), 0));
            long first = Math.round(Math.atan2(echo.y(), echo.x()) / BIN);
            for (int i = 0; i < width && !Double.isNaN(range); i++) {
                profile[Math.floorMod(first + i, BINS)] =
                        Double.isFinite(scan.range(beam)) ? echo.distanceTo(0, 0) : Double.POSITIVE_INFINITY;
            }
        }
        return profile;
    }

    private static double share(int index) {
        return (index - STEPS) * SHARE_STEP;
    }

    private double meanMismatch(int index) {
        return compared[index] == 0 ? MISMATCH : mismatch[index] / (double) compared[index];
    }

    Finding finding() {
        int best = IntStream.range(0, mismatch.length)
                .boxed()
                .min(Comparator.comparingDouble(this::meanMismatch))
                .orElseThrow();
        boolean distinct = IntStream.range(0, mismatch.length)
                .filter(other -> Math.abs(share(other) - share(best)) >= 3 * TOLERANCE)
                .allMatch(other -> meanMismatch(other) > DISTINCT * meanMismatch(best));
        if (!distinct) {
            return Finding.note(
                    "odometry",
                    "its turns were NOT checked against the scans; that needs turns on the spot, and things within sensor.range");
        }
        String text = "the scans show " + Math.round(100 * share(best)) + "% of each turn that it reports";
        if (Math.abs(share(best) - 1) <= TOLERANCE) {
            return Finding.note("odometry", text);
        }
        return Finding.problem(
                "odometry",
                text
                        + (share(best) < 0
                                ? "; the scan is mirrored, so check sensor.upside_down or sensor.roll_deg"
                                : ", and no noise key covers that; correct the base's wheel separation, or use odometry with a gyro"));
    }
}
