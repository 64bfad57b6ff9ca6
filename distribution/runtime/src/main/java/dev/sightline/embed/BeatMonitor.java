package dev.sightline.embed;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.input.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * Checks that a loop keeps its beat. A committed stop is sent one command a cycle, so all that the loop falls behind during it
 * acts as delay: cycles that are each only a little late add up.
 */
final class BeatMonitor {
    /** A cycle's time, and by how much it is behind a beat of exact periods, s. */
    private record Cycle(double time, double behind) {}

    private final double period;
    private final double tolerance;

    /** The longest that a commitment is followed, s. */
    private final double window;

    private final Deque<Cycle> recent = new ArrayDeque<>();
    private double lastMiss = Double.NEGATIVE_INFINITY;

    /** With the seconds by which the loop may stray from its beat. */
    BeatMonitor(Context context, double tolerance) {
        this.tolerance = tolerance;
        period = context.period();
        ReliableLimits limits = ReliableLimits.of(context);
        window = 1 + limits.responseTime() + context.robot().maxSpeed() / limits.accel();
    }

    /** Why the robot must stand, if it must. */
    Optional<String> check(double time) {
        double behind = recent.isEmpty()
                ? 0
                : recent.getLast().behind() + time - recent.getLast().time() - period;
        while (recent.size() > 1 && recent.getFirst().time() < time - window) {
            recent.removeFirst();
        }
        double strayed = recent.stream()
                .mapToDouble(cycle -> Math.abs(behind - cycle.behind()))
                .max()
                .orElse(0);
        if (strayed <= tolerance) {
            recent.addLast(new Cycle(time, behind));
            return Optional.empty();
        }
        String why = "the loop is " + Numbers.brief(strayed) + " s off its beat: this cycle came "
                + Numbers.brief(time - recent.getLast().time()) + " s after the last, but control_period is "
                + Numbers.brief(period) + " s; run it at a fixed rate";
        // One hiccup costs one cycle. A loop that misses again is held until it has kept its beat for a whole window.
        if (time - lastMiss > window) {
            recent.clear();
        }
        lastMiss = time;
        recent.addLast(new Cycle(time, behind));
        return Optional.of(why);
    }
}
