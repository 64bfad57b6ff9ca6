package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Context;
import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.Edge;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.api.testing.internal.DrawnBranch;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

final class SteeringContract {
    private static final int SAMPLES = 100;
    private static final double STEP = 0.05;
    private static final int MAX_STEPS = 400;

    private SteeringContract() {}

    static void check(Function<Context, SteeringFunction> maker) {
        SteeringFunction used = maker.apply(TestWorld.PLANNING);
        Random random = TestWorld.random();
        for (int i = 0; i < SAMPLES; i++) {
            Pose start = TestWorld.anyState(random).pose();
            for (Pose target : List.of(start, TestWorld.anyState(random).pose())) {
                require(
                        steer(used, start, target).equals(steer(maker.apply(TestWorld.PLANNING), start, target)),
                        "steering is repeatable, whatever was asked before",
                        start,
                        target);
            }
            Pose ahead = start.compose(new Pose(4, random.nextDouble(-1, 1), 0));
            require(
                    steer(used, start, ahead).distanceTo(ahead.x(), ahead.y()) < 2,
                    "steering gets at least half way to a target ahead",
                    start,
                    ahead);
            double error = random.nextDouble(0.1, Math.PI);
            double rate = used.meanTurnRate(error, error / 2, TestWorld.ROBOT.maxSpeed(), TestWorld.ROBOT.maxYawRate());
            require(
                    rate > 0 && rate <= TestWorld.ROBOT.maxYawRate() + 1e-9,
                    "the mean turn rate is above zero and within the limit",
                    error,
                    rate);
        }
    }

    private static Pose steer(SteeringFunction steering, Pose start, Pose target) {
        var edge = new OpenEdge(start);
        steering.steer(edge, target.x(), target.y(), target.heading());
        return edge.end;
    }

    private static final class OpenEdge implements Edge {
        private Pose end;
        private int steps;

        OpenEdge(Pose start) {
            end = start;
        }

        @Override
        public double x() {
            return end.x();
        }

        @Override
        public double y() {
            return end.y();
        }

        @Override
        public double heading() {
            return end.heading();
        }

        @Override
        public double speed() {
            return TestWorld.ROBOT.maxSpeed();
        }

        @Override
        public double maxCurvature() {
            return TestWorld.ROBOT.maxYawRate() / speed();
        }

        @Override
        public double stepLength() {
            return STEP;
        }

        @Override
        public boolean canReverse() {
            return true;
        }

        @Override
        public boolean drive(double length, double curvature) {
            require(
                    finite(length, curvature) && Math.abs(length) <= STEP + 1e-9,
                    "a step is finite and at most stepLength",
                    end,
                    length,
                    curvature);
            require(steps < MAX_STEPS, "steering stops when drive returns false", end);
            end = DrawnBranch.along(end, length, Math.max(-maxCurvature(), Math.min(maxCurvature(), curvature)));
            return ++steps < MAX_STEPS;
        }
    }
}
