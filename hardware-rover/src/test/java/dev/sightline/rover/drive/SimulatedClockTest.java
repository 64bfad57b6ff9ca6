package dev.sightline.rover.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulator that sends a pose for each 20 ms of its own time. */
class SimulatedClockTest {
    private static final double STEP = 0.02;

    private final List<String> warnings = new ArrayList<>();
    private double wallTime = 500;
    private double stamp = 7;
    private Telemetry telemetry;
    private Runnable whileParked = () -> {};

    private final RoverClock wall = new RoverClock() {
        @Override
        public double now() {
            return wallTime;
        }

        @Override
        public void park(double seconds) {
            wallTime += seconds;
            whileParked.run();
        }

        @Override
        public double drift() {
            return WallClock.CLOCK.drift();
        }
    };

    private static final class SilentLink implements RoverLink {
        @Override
        public void listen() {}

        @Override
        public String startHint() {
            return "";
        }

        @Override
        public void send(Command command) {}

        @Override
        public void close() {}
    }

    private void begin(boolean simulated) {
        RoverClock clock = simulated ? new SimulatedClock(wall, Fixtures.LIMITS.poseTimeout()) : wall;
        telemetry = new Telemetry("test://", Fixtures.LIMITS, clock, Fixtures.context());
        telemetry.warnTo(warnings::add);
        run(1, STEP);
        telemetry.poses().anchor(OdometryFrame.START, Fixtures.MISSION);
    }

    private void run(double rate, double seconds) {
        for (long step = Math.round(seconds / STEP); step > 0; step--) {
            wallTime += STEP / rate;
            stamp += STEP;
            telemetry.report(new Odometry(stamp, Pose.ORIGIN, 0, 0));
        }
    }

    private String trouble() {
        return telemetry.trouble(telemetry.clock().now()).orElse("");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.95, 1, 20})
    void keepsTheSimulatorsTimeAtAnyRateAndThroughAChangeOfRate(double rate) {
        begin(true);
        double began = telemetry.clock().now();
        run(rate, 60);
        run(0.5, 10);
        assertThat(telemetry.clock().now() - began).isCloseTo(70, within(1e-6));
        assertThat(trouble()).isEmpty();
        assertThat(warnings).isEmpty();
    }

    /** The simulator makes one step for each tick, so a tick that is missed or taken twice is never made up for. */
    @ParameterizedTest
    @CsvSource({"0, 50000000", "7, 50000000", "100, 50000000", "1800000000, 50000000", "100, 49999000"})
    void stampsThatAreWholePeriodsGiveOneTickEach(long firstSecond, long stepNanos) {
        stamp = firstSecond - STEP;
        begin(true);
        var backend = new RoverBackend(new SilentLink(), telemetry, OdometryFrame.START, "none", Fixtures.context());
        backend.awaitTick();
        for (int step = 1; step <= 2000; step++) {
            long nanos = step * stepNanos;
            double next = (double) (firstSecond + nanos / 1_000_000_000) + 1e-9 * (double) (nanos % 1_000_000_000);
            whileParked = () -> {
                telemetry.report(new Odometry(next, Pose.ORIGIN, 0, 0));
                whileParked = () -> fail("the tick at %s is still awaited after its stamp", next);
            };
            assertThat(backend.awaitTick().time()).isCloseTo(1e-9 * (double) nanos, within(1e-6));
        }
    }

    @Test
    void aWaitForAStampDoesNotSpinHoweverLittleIsLeft() {
        begin(true);
        var parks = new AtomicInteger();
        whileParked = parks::incrementAndGet;
        telemetry.clock().sleepUntil(telemetry.clock().now() + 2e-4);
        assertThat(parks).hasValueBetween(1, 200);
    }

    @Test
    void aPauseHoldsUntilTheSimulatorGoesOn() {
        begin(true);
        wallTime += 2;
        telemetry.report(new Odometry(stamp, Pose.ORIGIN, 0, 0));
        assertThat(trouble()).contains("stale");
        double paused = telemetry.clock().now();
        run(1, STEP);
        assertThat(trouble()).isEmpty();
        assertThat(telemetry.clock().now()).isGreaterThanOrEqualTo(paused);
    }

    @Test
    void aResetIsNoNewPose() {
        begin(true);
        stamp = 0;
        run(1, 1);
        assertThat(trouble()).contains("clock has jumped");
    }

    @Test
    void withoutTheKeyASlowAndAFastClockBothNameIt() {
        begin(false);
        run(0.95, 10);
        assertThat(trouble()).contains("stale", "backend.simulated_time");
        assertThat(warnings).isEmpty();
        run(2, 4);
        assertThat(warnings).singleElement().asString().contains("runs fast", "backend.simulated_time");
    }
}
