package dev.sightline.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class CbfQpTest {
    private final Context context =
            TestDrive.context(new Robot(0.25, 1, 0.5, 1.5, 0), FieldOfView.fromDegrees(70, 3), Noise.NONE, 1);

    private TestDrive drive(Trajectory plan, List<Shape> hidden, BarrierConstraint constraint) {
        return TestDrive.of(context, new CbfQp(context, List.of(constraint), 100), plan, List.of(), hidden, 200);
    }

    @Test
    void withNothingNearItTracksThePlanToMillimetres() {
        Trajectory plan = TestDrive.plan(1, 1.5, 0, 2, 1, 2, -1, 1, 0);
        TestDrive drive = drive(plan, List.of(), TestDrive.collision(context));
        for (int row = 0; row < plan.size(); row++) {
            Pose wanted = plan.state(row).pose();
            RobotState nearest = drive.states().stream()
                    .min(Comparator.comparingDouble(state -> wanted.distanceTo(state.x(), state.y())))
                    .orElseThrow();
            assertThat(wanted.inverse().compose(nearest.pose()).y()).isCloseTo(0, within(0.003));
        }
    }

    @Test
    void itStopsShortOfAWallThatItSeesInTime() {
        Shape wall = new Polygon(List.of(new Point(4, -5), new Point(5, 0), new Point(4, 5)));
        TestDrive drive = drive(TestDrive.plan(1, 6, 0), List.of(wall), TestDrive.collision(context));
        assertThat(drive.audit().minClearance()).isBetween(0.0, 0.1);
        assertThat(drive.states()).anyMatch(state -> state.speed() > 0.99);
    }

    @Test
    void whenInfeasibleItBrakesAndSaysSo() {
        Surroundings world = new WorldMapper(context, TestDrive.BOUNDS, List.of(new Circle(0.7, 0, 0.2))).live();
        Decision decision = new CbfQp(context, List.of(TestDrive.collision(context)), 100)
                .decide(new RobotState(0, 0, 0, 1), new Progress(TestDrive.plan(1, 3, 0.5), 0), world);
        assertThat(decision.mode()).isEqualTo(Decision.Mode.INFEASIBLE);
        assertThat(decision.command()).isEqualTo(Command.STOP);
        assertThat(decision.reason()).isNotEmpty();
    }

    @Test
    void aBarrierOnPlaceOrOnSpeedNeedsOnlyItsValue() {
        assertThat(drive(TestDrive.plan(1, 6, 0), List.of(), (x, y, heading, speed, world) -> 3 - x)
                        .end()
                        .x())
                .isBetween(2.9, 3.001);
        assertThat(drive(TestDrive.plan(1, 6, 0), List.of(), (x, y, heading, speed, world) -> 0.4 - speed)
                        .end()
                        .speed())
                .isBetween(0.39, 0.4 + 1e-9);
    }
}
