package dev.sightline.navigator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.WorldMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The loop's dealings with a real-time backend, which here is a script. */
@Timeout(60)
class NavigatorTest {
    private final Context context = Context.of(
            new Robot(0.25, 1, 1, 1, 0),
            FieldOfView.fromDegrees(70, 3),
            Noise.NONE,
            new Mission(Pose.ORIGIN, new Goal(3, 0, 0.3), 1, 40),
            0.05,
            1);
    private final CountDownLatch starting = new CountDownLatch(1);
    private final CountDownLatch never = new CountDownLatch(1);
    private final List<Command> sent = new ArrayList<>();
    private boolean startHangs;
    private boolean sensorWorks = true;
    private boolean closed;

    private final class Script implements Backend, Sensor, Planner {
        @Override
        public String defaultSensor() {
            return "script";
        }

        @Override
        public boolean isRealTime() {
            return true;
        }

        @Override
        public double planLatency() {
            return 0.1;
        }

        @Override
        public void start() {
            starting.countDown();
            if (startHangs) {
                hang();
            }
        }

        @Override
        public Tick awaitTick() {
            return new Tick(0.05 * sent.size(), RobotState.atRest(Pose.ORIGIN), 0, Optional.empty(), false);
        }

        @Override
        public void send(Command command) {
            sent.add(command);
        }

        @Override
        public void close() {
            closed = true;
        }

        @Override
        public void attach(Backend backend) {}

        @Override
        public Optional<Scan> read(Tick tick) {
            return Optional.of(new Scan(tick.time(), Pose.ORIGIN, 0, 0.1, 0, 3, new double[] {9, 9}))
                    .filter(scan -> sensorWorks);
        }

        @Override
        public PlanResult plan(PlanRequest request) {
            hang();
            return PlanResult.noPath("", SearchTree.EMPTY);
        }

        @Override
        public double clearance() {
            return 0.1;
        }

        private void hang() {
            try {
                never.await();
            } catch (InterruptedException e) {
                throw new BackendFault("cancelled", e);
            }
        }
    }

    private Navigator navigator(Controller controller) {
        Script script = new Script();
        return new Navigator(
                context,
                script,
                new SensorArray(List.of(script)),
                new WorldMapper(context, new Bounds(-5, -5, 5, 5), List.of()),
                script,
                controller,
                Replanning.ON_DETECTION,
                DriftCorrection.NONE);
    }

    private MissionResult run(Command command) {
        return navigator((state, progress, world) -> Decision.nominal(command)).run(new MissionListener() {});
    }

    @Test
    void aPlannerThatHangsNeverBlocksTheLoop() {
        assertThat(run(Command.STOP).outcome()).isEqualTo(Outcome.TIMEOUT);
        assertThat(sent).hasSize(800);
        assertThat(closed).isTrue();
    }

    @Test
    void withoutScansTheRobotStandsAndThenFaults() {
        sensorWorks = false;
        MissionResult result = run(new Command(1, 0));
        assertThat(result.outcome()).isEqualTo(Outcome.FAULT);
        assertThat(result.message()).contains("no scan");
        assertThat(sent).containsOnly(Command.STOP);
    }

    @Test
    void aCommandThatIsNotANumberIsNeverSent() {
        assertThat(run(new Command(Double.NaN, 0)).outcome()).isEqualTo(Outcome.FAULT);
        assertThat(sent).isEmpty();
        assertThat(closed).isTrue();
    }

    @Test
    void anInterruptionCancelsTheStart() throws InterruptedException {
        startHangs = true;
        Navigator navigator = navigator((state, progress, world) -> Decision.nominal(Command.STOP));
        CompletableFuture<MissionResult> result =
                CompletableFuture.supplyAsync(() -> navigator.run(new MissionListener() {}));
        starting.await();
        navigator.interrupt();
        assertThat(result.join().outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(closed).isTrue();
    }
}
