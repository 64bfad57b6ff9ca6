package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Context;
import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.testing.internal.DrawnBranch;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The promises of a constraint's form for planners. */
final class BranchContract {
    private static final int SAMPLES = 200;
    private static final double MAX_CURVATURE = 1.5;

    /** Metres. */
    private static final double LENGTH = 2.95;

    private static final double STEP = 0.05;

    private BranchContract() {}

    static void check(Function<Context, BarrierConstraint> maker) {
        BarrierConstraint used = maker.apply(TestWorld.PLANNING);
        require(finite(used.memory()) && used.memory() >= 0, "the memory is finite and not negative", used.memory());
        Random random = TestWorld.random();
        for (int i = 0; i < SAMPLES; i++) {
            // Every other arc leaves the start disc, where all that has been seen is.
            Pose start = i % 2 == 0 ? TestWorld.anyState(random).pose() : TestWorld.MISSION.start();
            double curvature = random.nextDouble(-MAX_CURVATURE, MAX_CURVATURE);
            var arc = arc(start, curvature);
            var again = arc(start, curvature);
            int refused = used.firstRefused(arc, 1, TestWorld.AT_START);
            require(
                    refused >= 1 && refused <= arc.size(),
                    "firstRefused is a new pose, or the branch's size",
                    arc,
                    refused);
            require(
                    refused == maker.apply(TestWorld.PLANNING).firstRefused(again, 1, TestWorld.AT_START)
                            && IntStream.range(0, refused).allMatch(pose -> arc.speed(pose) == again.speed(pose)),
                    "firstRefused is repeatable, whatever was asked before",
                    arc);
            if (used.memory() == 0 && value(used, arc, 0, 0) >= 0) {
                for (int pose = 1; pose < refused; pose++) {
                    require(
                            value(used, arc, pose, arc.speed(pose)) >= -1e-6,
                            "the poses that firstRefused allows are in the safe set",
                            arc,
                            pose);
                }
            }
        }
    }

    /** One arc towards its own end, as fast as the robot can drive it, which may be slowed to any speed above zero. */
    private static DrawnBranch arc(Pose start, double curvature) {
        double turnRate = TestWorld.ROBOT.maxYawRate();
        double speed = Math.min(TestWorld.ROBOT.maxSpeed(), turnRate / Math.abs(curvature));
        DrawnBranch arc = new DrawnBranch(start, speed, Double.MIN_VALUE, turnRate, STEP).drive(LENGTH, curvature);
        return arc.towards(arc.end().x(), arc.end().y());
    }

    private static double value(BarrierConstraint constraint, DrawnBranch arc, int pose, double speed) {
        double h = constraint.value(arc.x(pose), arc.y(pose), arc.heading(pose), speed, TestWorld.AT_START);
        require(finite(h), "the barrier is finite everywhere", arc, pose);
        return h;
    }
}
