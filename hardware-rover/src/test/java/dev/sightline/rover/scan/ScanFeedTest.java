package dev.sightline.rover.scan;

import static dev.sightline.rover.drive.Fixtures.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.Fixtures;
import dev.sightline.rover.drive.Odometry;
import dev.sightline.rover.drive.OdometryFrame;
import dev.sightline.rover.drive.Telemetry;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScanFeedTest {
    private static final Tick TICK = new Tick(1, RobotState.atRest(Pose.ORIGIN), 0, Optional.empty(), false);

    private final Context context = Fixtures.context(new FieldOfView(Math.toRadians(70), 3, 0, new Pose(0.1, 0, 0)));
    private final Telemetry telemetry = new Telemetry("test://", Fixtures.LIMITS, context);
    private final ScanFeed feed = ScanFeed.watchedBy(telemetry, "/scan", null, context);

    @BeforeEach
    void begin() {
        turnedTo(0);
        telemetry.poses().anchor(OdometryFrame.START, Fixtures.MISSION);
    }

    /** The rover pivots at 1 rad/s, and its clock is 100 s ahead. */
    private void turnedTo(double time) {
        telemetry.poses().accept(new Odometry(100 + time, new Pose(0, 0, time), 0, 1), time);
    }

    private static RangeFan fan(double halfAngle, double range) {
        return new RangeFan(
                -halfAngle,
                halfAngle / 50,
                0,
                3,
                DoubleStream.generate(() -> range).limit(101).toArray());
    }

    @Test
    void aScanWaitsForThePoseOfItsOwnStamp() {
        feed.offer(new SensorReading(100.1, fan(0.7, 2)), 0.15);
        assertThat(feed.trouble(0.15)).isPresent();
        turnedTo(0.2);
        turnedTo(0.3);
        assertThat(feed.trouble(0.3)).isEmpty();
        Scan scan = feed.take(TICK, 0.3).orElseThrow();
        assertNear(scan.origin(), 2 - 0.1 * Math.sin(0.1), 1 + 0.1 * Math.cos(0.1), Math.PI / 2 + 0.1);
        assertThat(scan.time()).isCloseTo(0.8, within(1e-3));
        assertThat(feed.take(TICK, 0.3)).isEmpty();
        assertThat(feed.trouble(0.7)).contains("the scan from /scan is stale");
    }

    @Test
    void aSensorOnAnotherClockNeedsItsLatencyDeclared() {
        ScanFeed declared = ScanFeed.watchedBy(telemetry, "/scan", 0.05, context);
        turnedTo(0.2);
        feed.offer(new SensorReading(1.7e9, fan(0.7, 2)), 0.2);
        declared.offer(new SensorReading(1.7e9, fan(0.7, 2)), 0.2);
        assertThat(feed.trouble(0.2).orElseThrow()).contains("ahead of", "sensor.latency");
        assertThat(declared.trouble(0.2)).isEmpty();
        assertThat(declared.take(TICK, 0.2).orElseThrow().origin().heading())
                .isCloseTo(Math.PI / 2 + 0.15, within(1e-3));
    }

    @Test
    void bearingsInTheFixedFrameAreTurnedByTheHeadingAtTheStamp() {
        double[] ranges = DoubleStream.generate(() -> 2).limit(21).toArray();
        ranges[13] = 1;
        turnedTo(0.2);
        feed.offer(
                new SensorReading(100.1, new RangeFan(-1, 0.1, 0, 3, ranges), SensorReading.Zero.FIXED_FRAME, false),
                0.2);
        assertThat(feed.trouble(0.2)).isEmpty();
        Scan scan = feed.take(TICK, 0.2).orElseThrow();
        int near = IntStream.range(0, scan.size())
                .filter(beam -> scan.range(beam) == 1)
                .findFirst()
                .orElseThrow();
        assertThat(scan.bearing(near)).isCloseTo(0.2, within(1e-6));
    }

    @Test
    void aBlindScanIsNoScanAndATouchHolds() {
        turnedTo(0.2);
        feed.offer(new SensorReading(100.1, fan(0.7, Double.NaN)), 0.2);
        assertThat(feed.trouble(0.2).orElseThrow()).contains("every reading is invalid");
        feed.offer(new SensorReading(100.2, fan(0.7, RangeFan.TOUCHING)), 0.2);
        assertThat(feed.trouble(0.2).orElseThrow()).contains("touching");
    }

    @Test
    void aViewThatStaysNarrowIsAFault() {
        turnedTo(0.2);
        for (int i = 1; i <= 10; i++) {
            assertThat(feed.trouble(0.2)).isPresent();
            feed.offer(new SensorReading(100 + 0.01 * i, fan(0.4, 2)), 0.2);
        }
        assertThatThrownBy(() -> feed.trouble(0.2))
                .isInstanceOf(BackendFault.class)
                .hasMessageContaining("narrower view");
    }
}
