package dev.sightline.rover.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The backend over a link whose rover stands still and notes what it is sent. */
@Timeout(60)
class RoverBackendTest {
    private static final Command GO = new Command(0.5, 0.1);

    private final Telemetry telemetry =
            new Telemetry("test://", new FailSafe(20, 20, 0.1, 20, 0.15, 10, 20), Fixtures.context());
    private final List<Command> sent = new CopyOnWriteArrayList<>();
    private final RoverBackend backend =
            new RoverBackend(new StandingRover(), telemetry, OdometryFrame.START, "none", Fixtures.context());

    private volatile double speed = 0.004;
    private volatile boolean forced;

    private final class StandingRover implements RoverLink {
        @Override
        public void listen() {
            telemetry.heard(WallClock.now());
            telemetry.poses().accept(new Odometry(WallClock.now(), Pose.ORIGIN, speed, 0), WallClock.now());
        }

        @Override
        public String startHint() {
            return "";
        }

        @Override
        public void send(Command command) {
            sent.add(command);
        }

        @Override
        public void forceStop() {
            forced = true;
        }

        @Override
        public void close() {}
    }

    @BeforeEach
    void start() {
        backend.start();
    }

    @AfterEach
    void close() {
        backend.close();
    }

    private void driveUntilSent(Command wanted, Command expected) {
        while (!sent.contains(expected)) {
            backend.awaitTick();
            backend.send(wanted);
            WallClock.await(0.03, () -> sent.contains(expected));
        }
    }

    private long zerosAfter(Command command) {
        List<Command> copy = List.copyOf(sent);
        return copy.size() - 1L - copy.lastIndexOf(command);
    }

    @Test
    void ticksStartAtZeroAtTheStartPoseAndNeverComeInABurst() {
        Tick first = backend.awaitTick();
        assertThat(first.time()).isZero();
        assertThat(first.state()).isEqualTo(RobotState.atRest(Fixtures.MISSION.start()));
        WallClock.sleepUntil(WallClock.now() + 0.2);
        backend.awaitTick();
        backend.awaitTick();
        assertThat(backend.awaitTick().time()).isGreaterThanOrEqualTo(0.349);
    }

    @Test
    void aControlLoopThatHangsIsOverruledWithZeros() {
        driveUntilSent(GO, GO);
        assertThat(WallClock.await(30, () -> zerosAfter(GO) >= 3)).isTrue();
        assertThat(backend.awaitTick().hold()).contains("the control loop ran late");
    }

    @Test
    void aHoldIsEnforcedWhateverIsSent() {
        telemetry.watch(now -> Optional.of("blind"));
        assertThat(backend.awaitTick().hold()).contains("blind");
        backend.send(GO);
        backend.awaitTick();
        backend.close();
        assertThat(sent).containsOnly(Command.STOP);
    }

    @Test
    void aRunawayIsStoppedWithoutTheControlLoopAndFailsEvenAFinishedMission() {
        speed = 0.3;
        assertThat(WallClock.await(30, () -> forced)).isTrue();
        speed = 0;
        assertThatThrownBy(backend::awaitTick).hasMessageContaining("outruns its command: it reports 0.30 m/s");
        assertThatThrownBy(backend::close).isInstanceOf(BackendFault.class).hasMessageContaining("outruns");
    }

    @Test
    void aRoverThatCreepsOnAfterTheFinalStopIsForcedToStand() {
        speed = 0.04;
        assertThat(WallClock.await(30, () -> !telemetry.poses().isAtRest(WallClock.now())))
                .isTrue();
        backend.close();
        assertThat(forced).isTrue();
    }

    @Test
    void commandsAreHeldToTheRobotsLimits() {
        driveUntilSent(new Command(9, -9), new Command(1, -1.5));
        assertThat(sent).isSubsetOf(Command.STOP, new Command(1, -1.5));
    }

    @Test
    void nanIsNeverSentAndClosingRepeatsZeros() {
        driveUntilSent(GO, GO);
        assertThatThrownBy(() -> backend.send(new Command(Double.NaN, 0)))
                .isInstanceOf(BackendFault.class)
                .hasMessageContaining("NaN");
        backend.close();
        assertThat(sent).isSubsetOf(Command.STOP, GO);
        assertThat(zerosAfter(GO)).isGreaterThanOrEqualTo(5);
    }

    @Test
    void aHoldLetsAStopRunItsCourseButNothingAfterIt() {
        backend.awaitTick();
        backend.send(GO);
        telemetry.watch(now -> Optional.of("blind"));
        boolean late = backend.awaitTick().time() > 0.12;
        backend.send(GO);
        assumeFalse(late, "the machine is too busy, so zeros have gone out already");
        assertThat(backend.lastCommand()).isEqualTo(GO);
        for (Command next : List.of(Command.STOP, GO)) {
            backend.awaitTick();
            backend.send(next);
        }
        assertThat(backend.lastCommand()).isEqualTo(Command.STOP);
    }
}
