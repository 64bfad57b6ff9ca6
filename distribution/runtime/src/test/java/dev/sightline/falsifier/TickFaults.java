package dev.sightline.falsifier;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.List;
import java.util.Optional;

/**
 * What a user's odometry driver does to the ticks.
 *
 * @param epoch what its clock shows at the first tick, s
 * @param age of every report, in cycles
 * @param from when the flaw first shows, s, or {@link #AT_THE_BRINK}
 * @param lasting for how long, s
 * @param every after how long it comes again, s
 */
record TickFaults(double epoch, int age, Flaw flaw, double from, double lasting, double every) {
    /** The flaw waits for the worst moment, when only a stop that steers is safe. */
    static final double AT_THE_BRINK = Double.POSITIVE_INFINITY;

    static final TickFaults NONE = lasting(Flaw.NONE, 0);

    enum Flaw {
        NONE,
        /** A good tick that asks for a hold. */
        HOLD,
        NO_TIME,
        NO_POSE,
        NO_YAW_RATE,
        NO_FRAME,
        ABSURD_SPEED,
        /** The last good tick again, time and all. */
        REPEATED,
        /** The ticks of a second ago. */
        REPLAYED,
        /** The last good report, with its true age. */
        STALE,
        /** Odometry that is metres off. */
        JUMPED
    }

    static TickFaults lasting(Flaw flaw, double from) {
        return new TickFaults(0, 0, flaw, from, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    static TickFaults of(Genome.Reader genes) {
        return new TickFaults(
                // The last crosses a power of two, where the rounding of times changes.
                genes.oneOf(List.of(0.0, 0.0, 1.7e9, -100.0, 0x1p24 - 1)),
                (int) genes.optional(4),
                genes.oneOf(List.of(Flaw.values())),
                genes.oneOf(List.of(AT_THE_BRINK, genes.between(MissionDraw.SECONDS, 0.3))),
                genes.oneOf(List.of(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0.8, 0.2, 0.05)),
                0.3 + 1 / genes.optional(3));
    }

    TickFaults beginningAt(double time) {
        return new TickFaults(epoch, age, flaw, time, lasting, every);
    }

    /** The report for the last of the true ticks so far. */
    Tick report(List<Tick> truth) {
        int cycle = truth.size() - 1;
        Tick good = good(truth, cycle, cycle);
        int lastGood = cycle;
        while (lastGood > 0 && isFlawed(truth.get(lastGood).time())) {
            lastGood--;
        }
        if (lastGood == cycle) {
            return good;
        }
        RobotState state = good.state();
        Pose frame = good.odometryFrame();
        var nowhere = new Pose(Double.NaN, 0, 0);
        return switch (flaw) {
            case NONE -> good;
            case HOLD ->
                new Tick(good.time(), state, good.yawRate(), Optional.of("held"), good.contact(), good.age(), frame);
            case NO_TIME -> with(good, Double.NaN, state, good.yawRate(), frame);
            case NO_POSE -> with(good, good.time(), state.at(nowhere), good.yawRate(), frame);
            case NO_YAW_RATE -> with(good, good.time(), state, Double.NaN, frame);
            case NO_FRAME -> with(good, good.time(), state, good.yawRate(), nowhere);
            case ABSURD_SPEED ->
                with(good, good.time(), new RobotState(state.x(), state.y(), state.heading(), 1e9), 0, frame);
            case REPEATED -> good(truth, lastGood, lastGood);
            case REPLAYED -> {
                int old = Math.min(
                        lastGood, Math.max(0, cycle - (int) (1 / truth.get(1).time())));
                yield good(truth, old, old);
            }
            case STALE -> good(truth, cycle, lastGood);
            case JUMPED -> with(good, good.time(), Frames.shifted(state, new Pose(-2, 0, 0)), good.yawRate(), frame);
        };
    }

    private boolean isFlawed(double time) {
        return time >= from && (time - from) % every < lasting;
    }

    /** A true tick of one cycle, with the report that had come by the same or an earlier one. */
    private Tick good(List<Tick> truth, int cycle, int reported) {
        Tick now = truth.get(cycle);
        Tick then = truth.get(Math.max(0, reported - age));
        return new Tick(
                epoch + now.time(),
                Frames.jump(then.odometryFrame(), now.odometryFrame())
                        .map(jump -> Frames.shifted(then.state(), jump))
                        .orElse(then.state()),
                then.yawRate(),
                now.hold(),
                now.contact(),
                now.time() - then.time(),
                now.odometryFrame());
    }

    private static Tick with(Tick tick, double time, RobotState state, double yawRate, Pose frame) {
        return new Tick(time, state, yawRate, tick.hold(), tick.contact(), tick.age(), frame);
    }
}
