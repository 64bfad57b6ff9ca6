package dev.sightline.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tube against a base that is written here, and shares nothing with it or with the simulator. */
class ReachableTubeTest {
    private static final double PERIOD = 0.05;
    private static final double STEP = 0.0005;

    private static Context context(Robot robot, Noise noise) {
        return TestDrive.context(robot, FieldOfView.fromDegrees(70, 3), noise, 1);
    }

    private static ReachableTube tube(Context context, double speed, double yawRate, List<Command> commands) {
        var history = new CommandHistory(context.noise());
        history.begin(-1, Command.STOP);
        history.begin(0, new Command(speed, yawRate));
        history.suppose(commands, PERIOD);
        var tube = new ReachableTube(context);
        tube.trace(new Tick(0, new RobotState(0, 0, 0, speed), yawRate, Optional.empty(), false), history);
        return tube;
    }

    private static double atAnEndOrBetween(SplittableRandom random) {
        return Math.max(0, Math.min(1, random.nextDouble(-1, 2)));
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }

    /** How far a point is outside the tube; negative inside. */
    private static double outside(ReachableTube tube, double x, double y) {
        List<ReachableTube.Section> axis = tube.sections();
        double least = Math.hypot(x, y);
        for (int k = 1; k < axis.size(); k++) {
            ReachableTube.Section a = axis.get(k - 1);
            ReachableTube.Section b = axis.get(k);
            least = Math.min(least, Line2D.ptSegDist(a.x(), a.y(), b.x(), b.y(), x, y) - b.deviation());
        }
        return least;
    }

    @Test
    void itHoldsEveryBaseWithinTheBounds() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 1500; trial++) {
            var robot = new Robot(
                    0.25,
                    2,
                    random.nextDouble(0.5, 3),
                    2,
                    random.nextInt(4) == 0 ? 0.6 : 0,
                    random.nextBoolean() ? random.nextDouble(1, 8) : Double.POSITIVE_INFINITY);
            var noise = new Noise(
                    0,
                    0,
                    0,
                    0.03 * atAnEndOrBetween(random),
                    0.3 * atAnEndOrBetween(random),
                    0.17 * atAnEndOrBetween(random),
                    0.3 * atAnEndOrBetween(random),
                    0.2 * atAnEndOrBetween(random),
                    Noise.Drift.NONE,
                    Optional.empty());
            Context context = context(robot, noise);
            double speed = random.nextDouble(-0.5, 2);
            double yawRate = robot.maxYawRateAt(speed) * random.nextDouble(-1, 1);
            var model = new ReferenceModel(context);
            List<Command> commands = new ArrayList<>();
            var state = new RobotState(0, 0, 0, speed, yawRate);
            var wanted = new Command(random.nextDouble(-2, 2), random.nextDouble(-2, 2));
            for (int left = random.nextInt(12); left > 0 || state.speed() != 0 || state.yawRate() != 0; left--) {
                Command next = left > 0 ? wanted : new Command(0, state.speed() * wanted.yawRate());
                commands.add(model.limits().limit(next, state));
                state = model.after(state, next);
            }
            ReachableTube tube = tube(context, speed, yawRate, commands);

            assertThat(farthestOutside(tube, context, new Command(speed, yawRate), commands, random))
                    .as("trial %d", trial)
                    .isLessThan(5e-4);
        }
    }

    /** Each command has a delay of its own, and the errors change as it drives. */
    private static double farthestOutside(
            ReachableTube tube, Context context, Command before, List<Command> commands, SplittableRandom random) {
        Noise noise = context.noise();
        Robot robot = context.robot();
        double x = 0;
        double y = 0;
        double heading = noise.heading() * (2 * atAnEndOrBetween(random) - 1);
        double speed = before.speed();
        double yawRate = before.yawRate();
        double[] errors =
                DoubleStream.generate(() -> atAnEndOrBetween(random)).limit(7).toArray();
        double farthest = Double.NEGATIVE_INFINITY;
        int next = 0;
        Command acting = before;
        for (int step = 0; next < commands.size() || Math.abs(speed) > 1e-4; step++) {
            while (next < commands.size() && step * STEP >= next * PERIOD + noise.delay() * errors[0] - STEP / 2) {
                acting = commands.get(next++);
                if (random.nextInt(5) == 0) {
                    errors[random.nextInt(errors.length)] = atAnEndOrBetween(random);
                }
            }
            double effort = 1 + noise.actuation() * (2 * errors[1] - 1);
            double speedGap = acting.speed() * (1 + noise.speed() * (2 * errors[2] - 1)) - speed;
            double yawGap = acting.yawRate()
                            * (1 + noise.speed() * (2 * errors[3] - 1))
                            * (1 + noise.actuation() * (2 * errors[4] - 1))
                    - yawRate;
            speed += clamp(speedGap * Math.min(1, STEP / (noise.lag() * errors[5])), effort * robot.maxAccel() * STEP);
            yawRate +=
                    clamp(yawGap * Math.min(1, STEP / (noise.lag() * errors[6])), effort * robot.maxYawAccel() * STEP);
            yawRate = robot.canPivot() ? yawRate : clamp(yawRate, Math.abs(speed) / robot.minTurnRadius());
            heading += yawRate * STEP;
            x += speed * STEP * Math.cos(heading);
            y += speed * STEP * Math.sin(heading);
            farthest = step % 50 == 0 ? Math.max(farthest, outside(tube, x, y)) : farthest;
        }
        return Math.max(farthest, outside(tube, x, y));
    }

    private static ReachableTube.Section endOfStop(Noise noise, double speed, double curvature) {
        Context context = context(new Robot(0.25, 2, 1, 2, 0), noise);
        double step = ReliableLimits.of(context).accel() * PERIOD;
        List<Command> stop = IntStream.rangeClosed(1, (int) Math.ceil(speed / step))
                .mapToObj(i -> Math.max(0, speed - i * step))
                .map(left -> new Command(left, left * curvature))
                .toList();
        List<ReachableTube.Section> axis =
                tube(context, speed, speed * curvature, stop).sections();
        return axis.get(axis.size() - 1);
    }

    @Test
    void anExactBaseGetsAThreadOfItsStoppingDistance() {
        ReachableTube.Section end = endOfStop(Noise.NONE, 1, 1);

        assertThat(end.arc()).isBetween(0.5 - 1e-9, 0.501);
        assertThat(end.deviation()).isLessThan(0.002);
    }

    @Test
    void lateBasesMakeItLongerAndOnlyFastTurnsMakeItWide() {
        var late = new Noise(0, 0, 0, 0, 0.1, 0.07, 0.15, 0.05, Noise.Drift.NONE, Optional.empty());

        assertThat(endOfStop(late, 1, 0).arc()).isBetween(0.8, 0.95);
        assertThat(endOfStop(late, 1, 0).deviation()).isLessThan(0.001);
        assertThat(endOfStop(late, 1, 1).deviation()).isGreaterThan(0.1);
        assertThat(endOfStop(late, 0.2, 1).deviation()).isLessThan(0.005);
    }
}
