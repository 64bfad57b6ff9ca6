package dev.sightline.navigator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.control.CommandHistory;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundsMonitorTest {
    private static final Bounds BOUNDS = new Bounds(-5, -5, 5, 5);
    private static final Obstacles NOTHING = ObstacleIndex.of(BOUNDS, List.of());

    private final Context context = Context.of(
            new Robot(0.25, 1, 1, 1, 0),
            FieldOfView.fromDegrees(70, 3),
            new Noise(0, 0, 0, 0, 0, 0, 0, 0, Noise.Drift.NONE, Optional.of(new Noise.Localisation(0.1, 0.05, 1))),
            new Mission(Pose.ORIGIN, new Goal(3, 0, 0.3), 1, 40),
            0.05,
            1);
    private final BoundsMonitor monitor = new BoundsMonitor(context, new Odometer(context), false);
    private final OverlapMonitor overlap = new OverlapMonitor(context, new Odometer(context));
    private final CommandHistory sent = new CommandHistory(context.noise());
    private double time;

    private Optional<String> report(Command told, double yawRate, Pose frame, Obstacles obstacles) {
        time += 0.05;
        sent.begin(time, told);
        var tick = new Tick(time, RobotState.atRest(frame), yawRate, Optional.empty(), false, 0, frame);
        return monitor.check(tick, sent).or(() -> overlap.check(tick, obstacles));
    }

    private List<String> turn(double told, double yawRate, int cycles) {
        return IntStream.range(0, cycles)
                .mapToObj(i -> report(new Command(0, told), yawRate, Pose.ORIGIN, NOTHING))
                .flatMap(Optional::stream)
                .toList();
    }

    @Test
    void aBaseThatTurnsTooSlowlyIsNamedButOneBadReadingIsNot() {
        assertThat(turn(1, 1, 10)).isEmpty();
        assertThat(turn(1, 0.3, 2)).isEmpty();
        assertThat(turn(1, 1, 10)).isEmpty();
        assertThat(turn(1, 0.3, 6))
                .first()
                .asString()
                .contains("yaw rate was 0.30 rad/s when told 1.00", "noise.speed");
    }

    @Test
    void aLocaliserMayJumpAcrossItsBoundButNoFarther() {
        report(Command.STOP, 0, new Pose(-0.1, 0, 0), NOTHING);

        assertThat(report(Command.STOP, 0, new Pose(0.1, 0, 0), NOTHING)).isEmpty();
        assertThat(report(Command.STOP, 0, new Pose(0.4, 0, 0), NOTHING))
                .get()
                .asString()
                .contains("0.30 m", "noise.localisation");
    }

    @Test
    void anObstacleInTheBodyIsContactUnlessTheLocaliserExplainsIt() {
        report(Command.STOP, 0, Pose.ORIGIN, NOTHING);

        assertThat(report(Command.STOP, 0, Pose.ORIGIN, ObstacleIndex.of(BOUNDS, List.of(new Circle(0.3, 0, 0.15)))))
                .isEmpty();
        assertThat(report(Command.STOP, 0, Pose.ORIGIN, ObstacleIndex.of(BOUNDS, List.of(new Circle(0.3, 0, 0.25)))))
                .get()
                .asString()
                .contains("0.20 m inside robot.radius");
    }

    @Test
    void whatComesInsideARobotThatHasStoodIsWaitedFor() {
        turn(0, 0, 20);

        assertThat(report(Command.STOP, 0, Pose.ORIGIN, ObstacleIndex.of(BOUNDS, List.of(new Circle(0.3, 0, 0.25)))))
                .isEmpty();
        assertThat(overlap.hold()).get().asString().contains("inside robot.radius");
        turn(0, 0, 1);
        assertThat(overlap.hold()).isEmpty();
    }
}
