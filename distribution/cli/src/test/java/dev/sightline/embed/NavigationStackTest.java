package dev.sightline.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.SetupException;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Navigation;
import dev.sightline.api.control.NavigationStatus;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Route;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.model.Waypoint;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Scan;
import dev.sightline.fixtures.Missions;
import dev.sightline.fixtures.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NavigationStackTest {
    private static final Goal FAR = new Goal(7, 2, 0.3);
    private static final Goal HOME = new Goal(1, 2, 0.3);

    private static final NavigationStack HALL = NavigationStack.of(
                    new Robot(0.25, 1, 1, 1.5, 0),
                    FieldOfView.fromDegrees(70, 3),
                    new Bounds(0, 0, 8, 5),
                    new Pose(1, 2, 0))
            .set("planner", "{iterations: 100, shortcuts: 50}");

    /** A user's loop. */
    private static final class Loop {
        final RobotLink robot;
        final Navigation navigation;
        final List<Command> sent = new ArrayList<>();
        UnaryOperator<Tick> reporting = UnaryOperator.identity();
        UnaryOperator<List<Scan>> scanning = UnaryOperator.identity();
        RobotState state = new RobotState(1, 2, 0, 0);

        Loop(NavigationStack stack) {
            robot = stack.connect();
            navigation = stack.navigation(robot.clock());
        }

        void step() {
            Tick tick = robot.awaitTick();
            assertThat(tick.contact()).isFalse();
            state = tick.state();
            sent.add(navigation.step(reporting.apply(tick), scanning.apply(robot.scans(tick))));
            robot.send(sent.get(sent.size() - 1));
        }

        void until(BooleanSupplier done) {
            for (int cycles = 0; !done.getAsBoolean(); cycles++) {
                assertThat(cycles).as("%s", navigation.status()).isLessThan(2000);
                step();
            }
        }

        NavigationStatus go(Goal goal) {
            navigation.setGoal(goal);
            return finish();
        }

        NavigationStatus finish() {
            until(() -> !navigation.status().isActive());
            return navigation.status();
        }
    }

    @Test
    void itStandsUntilItHasAGoalAndKeepsItsMapForTheNext() {
        var loop = new Loop(HALL.set("world.hidden", "[{type: circle, x: 2.6, y: 2, radius: 0.2}]"));
        loop.until(() -> loop.sent.size() == 20);
        assertThat(loop.sent).containsOnly(Command.STOP);
        assertThat(loop.go(FAR).outcome()).contains(Outcome.REACHED);

        assertThat(loop.navigation.setGoal(HOME)).isEqualTo(2);
        loop.until(() -> loop.navigation.status().plan().isPresent());
        Trajectory back = loop.navigation.status().plan().orElseThrow();
        assertThat(IntStream.range(0, back.size()))
                .as("it avoids the post, which is out of range")
                .allMatch(row -> back.state(row).pose().distanceTo(2.6, 2) > 0.45);
        assertThat(loop.finish().outcome()).contains(Outcome.REACHED);
    }

    @Test
    void aGoalIsReplacedOnTheMove() {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);
        loop.until(() -> loop.state.x() > 2);
        int from = loop.sent.size();

        assertThat(loop.go(new Goal(6.5, 4, 0.3)).outcome()).contains(Outcome.REACHED);
        assertThat(loop.state.pose().distanceTo(6.5, 4)).isLessThan(0.3);
        assertThat(loop.sent.subList(from, from + 40)).allMatch(command -> command.speed() > 0.5);
    }

    @Test
    void aCancelledRouteBrakesWithinTheLimitsAndTheNextIsTaken() {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);
        loop.until(() -> loop.state.x() > 2);
        loop.navigation.cancel();
        loop.step();

        assertThat(loop.navigation.status().phase()).isEqualTo(NavigationStatus.Phase.STOPPING);
        assertThat(loop.finish().outcome()).contains(Outcome.INTERRUPTED);
        assertThat(loop.state.speed()).isCloseTo(0, within(0.02));
        assertThat(loop.state.x()).isBetween(2.4, 2.7);
        assertThat(loop.go(HOME).outcome()).contains(Outcome.REACHED);
    }

    @Test
    void aDoorThatWasShutIsLookedAtAgain() {
        var loop = new Loop(
                HALL.set("world.hidden", "[{type: polygon, points: [[5, 1], [5.1, 1], [5.1, 3], [5, 3]], until: 20}]")
                        .set("mission.patience", "0")
                        .set(
                                "world.known",
                                "[{type: polygon, points: [[5, 0], [5.1, 0], [5.1, 1], [5, 1]]}, {type: polygon, points: [[5, 3], [5.1, 3], [5.1, 5], [5, 5]]}]"));
        assertThat(loop.go(FAR).message()).contains("the way is shut");
        loop.go(HOME);
        loop.until(() -> loop.sent.size() > 410);

        assertThat(loop.go(FAR).outcome()).contains(Outcome.REACHED);
    }

    @Test
    void anUnusableRouteIsRefusedAndTheOldOneGoesOn() {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);

        assertThatThrownBy(() -> loop.navigation.setGoal(new Goal(9, 2, 0.3)))
                .hasMessageContaining("the goal at (9.00, 2.00) is out of bounds");
        assertThatThrownBy(() -> loop.navigation.setRoute(
                        new Route(List.of(new Waypoint(new Goal(2, 2, Double.NaN))), FAR, false)))
                .hasMessageContaining("waypoint 1");
        assertThat(loop.finish().route()).contains(Route.to(FAR));
        assertThatThrownBy(() -> HALL.set("sensor.fov", "1").check())
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("fov_deg");
    }

    @ParameterizedTest
    @CsvSource({"2, 0, control_period is 0.05 s", "1, NaN, not finite", "1, 1, the odometry jumped"})
    void reportsThatVoidTheGuaranteeAreAHold(double pace, double jump, String why) {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);
        loop.until(() -> loop.state.x() > 2);
        double since = loop.robot.awaitTick().time();
        loop.reporting = tick -> new Tick(
                since + pace * (tick.time() - since),
                new RobotState(
                        tick.state().x(),
                        tick.state().y() + jump,
                        0,
                        tick.state().speed()),
                tick.yawRate(),
                Optional.empty(),
                false);
        loop.until(() -> loop.state.speed() == 0);

        assertThat(loop.state.x()).isLessThan(2.8);
        assertThat(loop.navigation.status().phase()).isEqualTo(NavigationStatus.Phase.HOLDING);
        assertThat(loop.navigation.status().message()).contains(why);
    }

    @Test
    void gatekeeperAlonePassesSafeCommandsAndStopsShortOfAWall() {
        NavigationStack stack =
                HALL.set("world.hidden", "[{type: polygon, points: [[5, 0], [5.1, 0], [5.1, 5], [5, 5]]}]");
        SafetyFilter gatekeeper = stack.gatekeeper();
        List<Decision> decisions = new ArrayList<>();
        try (RobotLink robot = stack.connect()) {
            for (int cycle = 0; cycle < 200; cycle++) {
                Tick tick = robot.awaitTick();
                decisions.add(gatekeeper.filter(tick, robot.scans(tick), new Command(0.8, 0)));
                robot.send(decisions.get(cycle).command());
            }
            assertThat(robot.awaitTick().contact()).isFalse();
            assertThat(robot.awaitTick().state().x()).isBetween(4.5, 4.75);
        }
        assertThat(decisions.get(40).command()).isEqualTo(new Command(0.8, 0));
        assertThat(decisions.get(199).reason()).isNotEmpty();
    }

    /** Each cycle is well within half a period of its due, but a stop has twenty of them. */
    @Test
    void aLoopThatAlwaysRunsALittleSlowIsHeld() {
        SafetyFilter gatekeeper = HALL.gatekeeper();
        List<Decision> decisions = new ArrayList<>();
        try (RobotLink robot = HALL.connect()) {
            for (int cycle = 0; cycle < 60; cycle++) {
                Tick tick = robot.awaitTick();
                var slow = new Tick(1.1 * tick.time(), tick.state(), tick.yawRate(), Optional.empty(), false);
                decisions.add(gatekeeper.filter(slow, robot.scans(tick), new Command(0.8, 0)));
                robot.send(decisions.get(cycle).command());
            }
        }
        assertThat(decisions.subList(20, 60)).allSatisfy(decision -> {
            assertThat(decision.command()).isEqualTo(Command.STOP);
            assertThat(decision.reason()).contains("off its beat", "0.055 s");
        });
    }

    @Test
    void thePlannerAlonePlansFromAnyPose() {
        Trajectory plan = HALL.plan(new Pose(7, 4, Math.PI), Route.to(HOME.facing(1, 0.05)))
                .trajectory()
                .orElseThrow();

        assertThat(plan.x(0)).isEqualTo(7);
        assertThat(HOME.contains(plan.x(plan.size() - 1), plan.y(plan.size() - 1)))
                .isTrue();
        assertThat(plan.heading(plan.size() - 1)).isCloseTo(1, within(0.05));
        var request =
                new PlanRequest(new RobotState(1, 2, 0, 0), FAR, HALL.mapper().live(), Optional.empty(), 1);
        assertThat(HALL.planner().plan(request).trajectory()).isPresent();
    }

    @Test
    void ownLoopDrivesAsRunDoes(@TempDir Path folder) {
        var files = new Workspace(folder);
        var loop = new Loop(NavigationStack.fromFiles(files.room()));
        loop.go(new Goal(6, 2, 0.3));

        assertThat(loop.state.pose())
                .isEqualTo(Missions.end(Missions.drive(files.load())).pose());
    }

    @Test
    void aDriverThatRepeatsItsLastScanCausesAHoldUntilItRecovers() {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);
        loop.until(() -> loop.sent.size() == 10);
        List<Scan> last = loop.robot.scans(loop.robot.awaitTick());
        loop.scanning = scans -> last;

        loop.until(() -> loop.navigation.status().phase() == NavigationStatus.Phase.HOLDING);

        assertThat(loop.robot.awaitTick().time() - last.get(0).time()).isBetween(2.0, 2.15);
        assertThat(loop.navigation.status().message()).contains("waiting for a scan");
        loop.scanning = UnaryOperator.identity();
        assertThat(loop.finish().outcome()).contains(Outcome.REACHED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void scansThatAreAllStampedZeroAreNamedAsTheCause(boolean hasLocaliser) {
        var loop = new Loop(hasLocaliser ? HALL.set("noise.localisation", "{position: 0.02, heading_deg: 1}") : HALL);
        loop.scanning =
                scans -> scans.stream().map(scan -> scan.at(0, scan.origin())).toList();
        loop.navigation.setGoal(FAR);

        loop.until(() -> loop.sent.size() == 60);

        assertThat(loop.navigation.status().message()).contains("waiting for a scan", "had an old time");
        assertThat(loop.finish().message()).contains("no scan for 30 s", "had an old time");
    }

    @Test
    void aPauseOfTheLoopBetweenRoutesIsNoSilenceOfTheSensor() {
        var loop = new Loop(HALL);
        loop.go(new Goal(3, 2, 0.3));
        for (int cycle = 0; cycle < 800; cycle++) {
            loop.robot.scans(loop.robot.awaitTick());
            loop.robot.send(Command.STOP);
        }
        loop.navigation.setGoal(FAR);
        loop.scanning = scans -> List.of();
        loop.step();
        loop.scanning = UnaryOperator.identity();

        assertThat(loop.finish().outcome()).contains(Outcome.REACHED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.7e9, -100})
    void timeMayCountFromAnywhere(double epoch) {
        var loop = new Loop(HALL.set("noise.drift", "{position: 0.02, heading_deg: 0.3}"));
        loop.reporting = tick -> new Tick(
                epoch + tick.time(),
                tick.time() == 0 ? new RobotState(1, 2, 0, 0.001) : tick.state(),
                tick.yawRate(),
                Optional.empty(),
                false);
        loop.scanning = scans -> scans.stream()
                .map(scan -> scan.at(epoch + scan.time(), scan.origin()))
                .toList();
        loop.navigation.setRoute(new Route(List.of(new Waypoint(new Goal(2.5, 2, 0.3))), new Goal(4, 2, 0.3), false));

        NavigationStatus status = loop.finish();

        assertThat(status.outcome()).contains(Outcome.REACHED);
        assertThat(status.message()).doesNotContain("true position may be");
        assertThat(status.visits().get(0).time() - epoch).isBetween(1.0, 4.0);
    }

    /** The robot brakes meanwhile, so the gap is not a distance driven. */
    @Test
    void afterAMinuteWithoutAPoseItTakesTheNextGoal() {
        var loop = new Loop(HALL.set("noise.drift.position", "0.02"));
        loop.navigation.setGoal(new Goal(4, 2, 0.5));
        loop.until(() -> loop.state.x() > 2);
        loop.reporting = tick -> new Tick(tick.time(), tick.state(), Double.NaN, Optional.empty(), false);
        loop.until(() -> loop.sent.size() == 1240);
        assertThat(loop.navigation.status().message()).contains("not finite");
        loop.reporting = UnaryOperator.identity();

        assertThat(loop.go(new Goal(4, 2, 0.5)).outcome()).contains(Outcome.REACHED);
        assertThat(loop.navigation.status().message()).doesNotContain("true position may be");
    }

    @Test
    void odometryThatIsResetDuringASilenceIsAJump() {
        var loop = new Loop(HALL);
        loop.go(new Goal(3, 2, 0.3));
        int from = loop.sent.size();
        loop.reporting = tick -> new Tick(tick.time(), tick.state(), Double.NaN, Optional.empty(), false);
        loop.until(() -> loop.sent.size() == from + 100);
        loop.reporting = tick -> new Tick(tick.time(), new RobotState(1, 2, 0, 0), 0, Optional.empty(), false);
        loop.navigation.setGoal(FAR);

        loop.step();

        assertThat(loop.navigation.status().message()).contains("the odometry jumped");
    }

    @Test
    void aClockThatStandsStillIsAHoldUntilItRunsAgain() {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);
        loop.until(() -> loop.sent.size() == 30);
        DoubleUnaryOperator clock = time -> Math.max(Math.min(time, 1.5), time - 2);
        loop.reporting = tick ->
                new Tick(clock.applyAsDouble(tick.time()), tick.state(), tick.yawRate(), Optional.empty(), false);
        loop.scanning = scans -> scans.stream()
                .map(scan -> scan.at(clock.applyAsDouble(scan.time()), scan.origin()))
                .toList();

        loop.until(() -> loop.state.speed() == 0);

        assertThat(loop.navigation.status().message()).contains("has not risen");
        assertThat(loop.finish().outcome()).contains(Outcome.REACHED);
    }

    @ParameterizedTest
    @CsvSource({
        "0, NaN, 0.01, not finite",
        "0, 1e30, 0.01, from the robot",
        "9, 0, 0.01, 9 s newer",
        "0, 0, 0.5, in radians"
    })
    void anUnusableScanIsAHold(double early, double x, double step, String why) {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);
        loop.scanning = scans -> List.of(new Scan(early, new Pose(1 + x, 2, 0), 0, step, 0, 3, new double[141]));

        loop.step();

        assertThat(loop.navigation.status().phase()).isEqualTo(NavigationStatus.Phase.HOLDING);
        assertThat(loop.navigation.status().message()).contains(why);
    }

    @Test
    void aScanFromNoDeclaredSensorIsAFaultAfterTheCommittedStop() {
        var loop = new Loop(HALL);
        loop.navigation.setGoal(FAR);
        loop.until(() -> loop.state.x() > 2);
        loop.scanning = scans -> List.of(scans.get(0).fromSensor(1));

        loop.step();

        assertThat(loop.navigation.status().phase()).isEqualTo(NavigationStatus.Phase.STOPPING);
        assertThat(loop.finish().outcome()).contains(Outcome.FAULT);
        assertThat(loop.navigation.status().message()).contains("sensors[1]");
    }

    @Test
    void aBodyThatSticksOutOfTheStartDiscMustFaceAsDeclared() {
        SafetyFilter gatekeeper = HALL.set("robot", "{radius: , footprint: [[1.2, 0], [-0.2, 0.2], [-0.2, -0.2]]}")
                .gatekeeper();
        var turned = new Tick(0, new RobotState(1, 2, 1, 0), 0, Optional.empty(), false);

        assertThatThrownBy(() -> gatekeeper.filter(turned, List.of(), Command.STOP))
                .hasMessageContaining("57.296 deg from mission.start.heading_deg");
    }
}
