package dev.sightline.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.model.Angles;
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
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.sim.Audit;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GatekeeperTest {
    private static final Robot ROBOT = new Robot(0.25, 1, 0.5, 2, 0);
    private static final FieldOfView CAMERA = FieldOfView.fromDegrees(70, 3);

    private static Gatekeeper around(Controller nominal, Context context, BarrierConstraint... constraints) {
        return new Gatekeeper(context, nominal, List.of(constraints), 0.4, 0.2);
    }

    @Test
    void itIsAtRestBeforeAWalkerWhomTheNominalControllerRunsInto() {
        Context context = TestDrive.context(ROBOT, FieldOfView.fromDegrees(180, 5), Noise.NONE, 1);
        Controller qp = new CbfQp(context, List.of(), 100);
        for (double meeting = 4.6; meeting < 5.3; meeting += 0.2) {
            List<MovingDisc> walker = List.of(new MovingDisc(
                    0.25, List.of(new MovingDisc.Fix(meeting - 4, 4.2, 4), new MovingDisc.Fix(meeting + 4, 4.2, -4))));

            assertThat(TestDrive.of(context, qp, TestDrive.plan(1, 6, 0), List.of(), List.of(), walker, 120)
                            .audit()
                            .contacts())
                    .anyMatch(Audit.Contact::atFault);
            TestDrive filtered = TestDrive.of(
                    context, around(qp, context), TestDrive.plan(1, 6, 0), List.of(), List.of(), walker, 170);
            assertThat(filtered.audit().contacts()).allMatch(contact -> contact.speed() < 0.02);
            assertThat(filtered.decisions())
                    .anyMatch(decision -> decision.reason().contains("giving way"));
            assertThat(filtered.end().x()).isGreaterThan(4.5);
        }
    }

    @Test
    void anObstacleRoundASharpCornerIsHitByTheCbfQpButNotUnderGatekeeper() {
        Context context = TestDrive.context(ROBOT, CAMERA, Noise.NONE, 1);
        Trajectory sharp = TestDrive.plan(1, 3, 0, 0.8, 2, 3, 0);
        List<Shape> corner = List.of(
                new Polygon(List.of(new Point(0, 0.45), new Point(2.95, 0.45), new Point(2.95, 5), new Point(0, 5))));
        List<Shape> lurking = List.of(new Circle(3.25, 0.75, 0.15));
        Controller qp = new CbfQp(context, List.of(TestDrive.collision(context)), 100);

        TestDrive alone = TestDrive.of(context, qp, sharp, corner, lurking, 160);
        assertThat(alone.audit().minClearance()).isNegative();
        assertThat(alone.audit().blindArea()).isPositive();

        TestDrive filtered = TestDrive.of(context, around(qp, context), sharp, corner, lurking, 160);
        assertThat(filtered.audit().minClearance()).isPositive();
        assertThat(filtered.audit().blindArea()).isZero();
        assertThat(filtered.end().x()).isGreaterThan(3);
        assertThat(filtered.decisions())
                .anyMatch(decision -> decision.mode() == Decision.Mode.BACKUP
                        && decision.reason().contains("not been seen"));
    }

    @Test
    void inRandomWorldsNoNominalControllerTouchesAnythingOrLeavesSeenSpace() {
        double driven = 0;
        for (int seed = 0; seed < 90; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Robot robot = new Robot(
                    random.nextDouble(0.1, 0.4),
                    random.nextDouble(0.5, 2.5),
                    random.nextDouble(0.4, 3),
                    random.nextDouble(0.5, 3),
                    0);
            FieldOfView view = new FieldOfView(
                    Math.toRadians(random.nextDouble(45, 200)),
                    random.nextDouble(1.5, 5),
                    0,
                    new Pose(random.nextDouble(0.1), 0, 0));
            Context context = TestDrive.context(
                    robot, view, seed % 2 == 0 ? Noise.NONE : new Noise(0.02, 0.05, 0.02, 0, 0.05, 0), seed);
            List<Circle> posts = Stream.generate(() -> new Circle(
                            random.nextDouble(-6, 6), random.nextDouble(-6, 6), random.nextDouble(0.05, 0.6)))
                    .filter(post -> Math.hypot(post.x(), post.y()) > 1 + post.radius())
                    .limit(25)
                    .toList();
            Controller nominal = List.of(ramming(posts.get(0)), weaving(random.nextDouble(1, 6), 9), weaving(2, -9))
                    .get(seed % 3);

            Audit audit = TestDrive.of(
                            context,
                            around(nominal, context),
                            TestDrive.plan(1, 3, random.nextDouble(-1, 1)),
                            List.of(),
                            List.copyOf(posts),
                            150)
                    .audit();
            assertThat(audit.minClearance()).as("clearance with seed %d", seed).isPositive();
            assertThat(audit.blindSpots()).as("blind spots with seed %d", seed).isEmpty();
            driven += audit.trajectory().length();
        }
        assertThat(driven).as("standing still would be safe too").isGreaterThan(130);
    }

    private static Controller ramming(Circle post) {
        return (state, progress, world) -> Decision.nominal(new Command(
                9, 5 * Angles.wrap(Math.atan2(post.y() - state.y(), post.x() - state.x()) - state.heading())));
    }

    private static Controller weaving(double waves, double speed) {
        return (state, progress, world) ->
                Decision.nominal(new Command(speed, 2 * Math.sin(waves * (state.x() + state.y()))));
    }

    @Test
    void aPlanThatIsSafeIsLeftAlone() {
        Context context = TestDrive.context(ROBOT, CAMERA, Noise.NONE, 1);
        Controller qp = new CbfQp(context, List.of(), 100);
        Trajectory plan = TestDrive.plan(1, 2, 0, 5, 0.3);
        TestDrive filtered = TestDrive.of(context, around(qp, context), plan, List.of(), List.of(), 120);
        assertThat(filtered.decisions())
                .allMatch(decision -> decision.mode() == Decision.Mode.NOMINAL
                        && decision.committedStop().isPresent());
        assertThat(filtered.end().pose().distanceTo(0, 0))
                .isCloseTo(
                        TestDrive.of(context, qp, plan, List.of(), List.of(), 120)
                                .end()
                                .pose()
                                .distanceTo(0, 0),
                        within(1e-6));
    }

    @Test
    void itKeepsAConstraintThatTheNominalControllerIgnores() {
        Context context = TestDrive.context(ROBOT, CAMERA, Noise.NONE, 1);
        Controller filter = around(weaving(0, 9), context, (x, y, heading, speed, world) -> 3 - x);
        assertThat(TestDrive.of(context, filter, TestDrive.plan(1, 6, 0), List.of(), List.of(), 160)
                        .end()
                        .x())
                .isBetween(2.95, 3.0 + 1e-6);
    }

    @Test
    void aDetectionOnTheCommittedStopMakesItBrakeAndSaySo() {
        Context context = TestDrive.context(ROBOT, CAMERA, Noise.NONE, 1);
        Gatekeeper filter = around(weaving(0, 9), context);
        Progress progress = new Progress(TestDrive.plan(1, 6, 0), 0);
        RobotState state = new RobotState(0, 0, 0, 0.6);
        Surroundings before = new WorldMapper(context, TestDrive.BOUNDS, List.of()).live();
        Decision first = filter.decide(state, progress, before);
        var changed =
                new Surroundings(ObstacleIndex.of(TestDrive.BOUNDS, List.of(new Circle(0.6, 0, 0.05))), before.seen());
        Decision second = filter.decide(context.dynamics().after(state, first.command(), 0.05), progress, changed);

        assertThat(first.mode()).isEqualTo(Decision.Mode.NOMINAL);
        assertThat(second.mode()).isEqualTo(Decision.Mode.BACKUP);
        assertThat(second.command().speed()).isZero();
        assertThat(second.reason()).contains("new detection");
    }

    @Test
    void aRobotInsideTheMarginMayLeaveItButNotDriveAlongIt() {
        Context context = TestDrive.context(ROBOT, CAMERA, new Noise(0, 0, 0.02, 0, 0, 0), 1);
        Shape wall =
                new Polygon(List.of(new Point(-3, -0.28), new Point(3, -0.28), new Point(3, -1), new Point(-3, -1)));
        Surroundings world = new WorldMapper(context, TestDrive.BOUNDS, List.of(wall)).live();
        Progress progress = new Progress(TestDrive.plan(1, 6, 0), 0);
        Controller ahead = (state, along, seen) -> Decision.nominal(new Command(1, 0));

        assertThat(around(ahead, context)
                        .decide(new RobotState(0, 0, 0, 0), progress, world)
                        .command()
                        .speed())
                .isZero();
        assertThat(around(ahead, context)
                        .decide(new RobotState(0, 0, 0.7, 0), progress, world)
                        .command()
                        .speed())
                .isPositive();
    }

    @Test
    void errorsCannotRatchetItThroughAConstraint() {
        var guard = new ConstraintGuard(List.of((x, y, heading, speed, world) -> y), Noise.NONE);
        Surroundings world =
                new WorldMapper(TestDrive.context(ROBOT, CAMERA, Noise.NONE, 1), TestDrive.BOUNDS, List.of()).live();
        RobotState startedOutside = new RobotState(0, -0.1, 0, 0);
        guard.raiseFloors(startedOutside, world);
        assertThat(guard.allows(startedOutside, new RobotState(1, -0.1, 0, 0), 0, world))
                .isTrue();

        RobotState pushedOut = new RobotState(0, -0.11, 0, 0);
        guard.raiseFloors(pushedOut, world);
        assertThat(guard.allows(pushedOut, new RobotState(0.05, -0.11, 0, 0), 0, world))
                .isFalse();
        assertThat(guard.allows(pushedOut, new RobotState(0.05, -0.105, 0, 0), 0, world))
                .isTrue();
    }

    @Test
    void aSteeredRobotBrakesInATurnNoFasterThanItCanStraighten() {
        var model = new ReferenceModel(TestDrive.context(new Robot(0.25, 1, 3, 2, 0.5, 1), CAMERA, Noise.NONE, 1));
        RobotState state = new RobotState(0, 0, 0, 1, 2);
        for (int step = 0; step < 41; step++) {
            RobotState next = model.after(state, Command.STOP);
            assertThat(state.yawRate() - next.yawRate()).isLessThan(0.05 + 1e-9);
            state = next;
        }
        assertThat(state.speed()).isZero();
    }
}
