package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Context;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The promises of a constraint's barrier, and of its QP form. */
final class BarrierContract {
    private static final int SAMPLES = 2000;
    private static final int EDGE_SAMPLES = 60;
    private static final Dynamics MODEL = TestWorld.CONTROL.dynamics();

    /** Rows are tried where the barrier has this value, since far from the edge a constraint may give none. */
    private static final double NEAR_EDGE = 0.02;

    /** How far the barrier may dip below zero, because inputs are held over a step. */
    private static final double DIP = 0.02;

    private static final double DELTA = 1e-4;
    private static final double ANGLE_TOLERANCE = 0.01;
    private static final double STEP_SECONDS = 0.02;
    private static final int STEPS = 250;
    private static final int INPUT_LEVELS = 10;

    private record Row(double onAccel, double onYawRate, double constant) {}

    private final BarrierConstraint barrier;
    private final BarrierConstraint twin;

    BarrierContract(Function<Context, BarrierConstraint> maker) {
        barrier = maker.apply(TestWorld.CONTROL);
        twin = maker.apply(TestWorld.CONTROL);
    }

    void check() {
        Random random = TestWorld.random();
        List<RobotState> states =
                Stream.generate(() -> TestWorld.anyState(random)).limit(SAMPLES).toList();
        states.forEach(this::checkValue);
        List<RobotState> safe =
                states.stream().filter(state -> value(state) > NEAR_EDGE).toList();
        List<RobotState> unsafe =
                states.stream().filter(state -> value(state) < 0).toList();
        require(!safe.isEmpty() && !unsafe.isEmpty(), "the edge of the safe set lies in the kit's world");
        for (int i = 0; i < Math.min(EDGE_SAMPLES, safe.size()); i++) {
            RobotState edge = edgeBetween(safe.get(i), unsafe.get(i % unsafe.size()));
            checkRowsAgainstDifferences(edge);
            checkRowsKeepItSafe(edge);
        }
    }

    private void checkValue(RobotState state) {
        double h = value(state);
        require(finite(h), "the barrier is finite everywhere", state);
        require(
                h == twin.value(state.x(), state.y(), state.heading(), state.speed(), TestWorld.ALL_SEEN),
                "the barrier is repeatable",
                state);
        require(
                value(new RobotState(state.x(), state.y(), state.heading(), state.speed() / 2)) >= h - 1e-9,
                "the barrier does not fall when the speed does",
                state);
        List<Row> rows = rows(barrier, state);
        require(
                rows.stream().allMatch(row -> finite(row.onAccel(), row.onYawRate(), row.constant())),
                "rows are finite",
                state);
        require(rows.equals(rows(twin, state)), "rows are repeatable", state);
    }

    /**
     * Whatever the class-K functions, a row's factors are a positive multiple of the barrier's first derivative that
     * has an input in it.
     */
    private void checkRowsAgainstDifferences(RobotState state) {
        double direction = inputDirection(state, DELTA);
        boolean smooth = Math.abs(Angles.wrap(direction - inputDirection(state, 3 * DELTA))) < ANGLE_TOLERANCE / 10;
        List<Row> rows = rows(barrier, state);
        require(
                !smooth
                        || rows.stream()
                                .anyMatch(row ->
                                        Math.abs(Angles.wrap(Math.atan2(row.onYawRate(), row.onAccel()) - direction))
                                                < ANGLE_TOLERANCE),
                "near the edge, a row agrees with finite differences of the barrier",
                state,
                rows);
    }

    /** The angle, in the plane of (acceleration, yaw rate), in which the inputs help most; NaN if they do not. */
    private double inputDirection(RobotState state, double delta) {
        ToDoubleFunction<RobotState> h = this::value;
        for (ToDoubleFunction<RobotState> level : List.of(h, at -> rate(h, at, 0, 0, delta))) {
            double drift = rate(level, state, 0, 0, delta);
            double onAccel = rate(level, state, 1, 0, delta) - drift;
            double onYawRate = rate(level, state, 0, 1, delta) - drift;
            if (Math.hypot(onAccel, onYawRate) > 1e-3) {
                return Math.atan2(onYawRate, onAccel);
            }
        }
        return Double.NaN;
    }

    private static double rate(
            ToDoubleFunction<RobotState> function, RobotState at, double accel, double yawRate, double delta) {
        return (function.applyAsDouble(after(at, accel, yawRate, delta))
                        - function.applyAsDouble(after(at, accel, yawRate, -delta)))
                / (2 * delta);
    }

    /** Starts at rest a metre short of the edge, and drives on as hard as the rows allow. */
    private void checkRowsKeepItSafe(RobotState edge) {
        RobotState start = RobotState.atRest(edge.pose().compose(new Pose(-1, 0, 0)));
        Optional<RobotState> state = Optional.of(start).filter(at -> value(at) > 0);
        for (int step = 0; step < STEPS && state.isPresent(); step++) {
            require(
                    value(state.get()) > -DIP,
                    "inputs that obey the rows keep the barrier from going below zero",
                    start,
                    state.get());
            state = boldestStep(state.get());
        }
    }

    private Optional<RobotState> boldestStep(RobotState state) {
        List<Row> rows = rows(barrier, state);
        for (int level = INPUT_LEVELS; level >= -INPUT_LEVELS; level--) {
            double accel = MODEL.inputLimit(0) * level / INPUT_LEVELS;
            if (state.speed() + accel * STEP_SECONDS <= TestWorld.ROBOT.maxSpeed()
                    && rows.stream().allMatch(row -> row.onAccel() * accel + row.constant() >= 0)) {
                return Optional.of(after(state, accel, 0, STEP_SECONDS));
            }
        }
        return Optional.empty();
    }

    private RobotState edgeBetween(RobotState inside, RobotState outside) {
        RobotState safe = inside;
        RobotState unsafe = outside;
        for (int i = 0; i < 30; i++) {
            RobotState middle = new RobotState(
                    (safe.x() + unsafe.x()) / 2,
                    (safe.y() + unsafe.y()) / 2,
                    (safe.heading() + unsafe.heading()) / 2,
                    (safe.speed() + unsafe.speed()) / 2);
            if (value(middle) > NEAR_EDGE) {
                safe = middle;
            } else {
                unsafe = middle;
            }
        }
        return safe;
    }

    private static RobotState after(RobotState from, double accel, double yawRate, double seconds) {
        double[] state = {from.x(), from.y(), from.heading(), from.speed()};
        MODEL.step(state, accel, yawRate, seconds);
        return new RobotState(state[0], state[1], state[2], state[3]);
    }

    private double value(RobotState state) {
        return barrier.value(state.x(), state.y(), state.heading(), state.speed(), TestWorld.ALL_SEEN);
    }

    private static List<Row> rows(BarrierConstraint constraint, RobotState state) {
        List<Row> rows = new ArrayList<>();
        constraint.addRows(
                state,
                MODEL,
                TestWorld.ALL_SEEN,
                (onAccel, onYawRate, constant) -> rows.add(new Row(onAccel, onYawRate, constant)));
        return rows;
    }
}
