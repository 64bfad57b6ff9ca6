package dev.sightline.rover.ros;

import static dev.sightline.rover.scan.ScanBench.rangeAt;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.Fixtures;
import dev.sightline.rover.scan.ScanBench;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LaserScans as common drivers fill them in. */
class LaserDriversTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private ScanBench bench = new ScanBench(Fixtures.VIEW);

    /** {@code value} takes a bearing in degrees, from -180 to 180. */
    private static ObjectNode message(double firstDeg, double lastDeg, int beams, DoubleUnaryOperator value) {
        double step = (lastDeg - firstDeg) / (beams - 1);
        ObjectNode message = JsonNodeFactory.instance
                .objectNode()
                .put("angle_min", (float) Math.toRadians(firstDeg))
                .put("angle_increment", (float) Math.toRadians(step))
                .put("range_min", 0.12)
                .put("range_max", 12);
        message.putObject("header").putObject("stamp").put("sec", 1).put("nanosec", 0);
        ArrayNode ranges = message.putArray("ranges");
        IntStream.range(0, beams)
                .forEach(beam -> ranges.add(value.applyAsDouble(Math.IEEEremainder(firstDeg + beam * step, 360))));
        return message;
    }

    private Optional<Scan> scan(ObjectNode message, NoReturn noReturn, Double offsetDeg, boolean fullTurn) {
        var settings = new LaserScanSensor.Settings("/scan", false, offsetDeg, noReturn, fullTurn, false, null, null);
        return bench.scanOf(new LaserScanSensor(settings, bench.context).decode(message, bench.telemetry));
    }

    private Optional<Scan> scan(ObjectNode message, NoReturn noReturn) {
        return scan(message, noReturn, null, false);
    }

    @ParameterizedTest
    @CsvSource({"INFINITY", "UNKNOWN", "ZERO", "NAN", "BEYOND_MAX"})
    void aWhollyFailedRplidarScanIsAnOutage(NoReturn noReturn) {
        assertThat(scan(message(-179, 180, 1147, bearing -> INF), noReturn)).isEmpty();
    }

    @Test
    void noEchoIsOpenSpaceInANarrowFanOrFromADriverThatIsTrusted() {
        assertThat(scan(message(-35, 35, 71, bearing -> INF), NoReturn.INFINITY).map(scan -> rangeAt(scan, 0)))
                .contains(INF);
        assertThat(scan(message(0, 359, 360, bearing -> INF), NoReturn.REP117).map(scan -> rangeAt(scan, 0)))
                .contains(INF);
    }

    @Test
    void anUnsetKeyReadsAnEmptyTurnAsOpenSpaceAsReleased() {
        assertThat(scan(message(0, 359, 360, bearing -> INF), null).map(scan -> rangeAt(scan, 0)))
                .contains(INF);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.2", "40, 0.2", "6, 2"})
    void echoesOfTheBodyOrOfOnePacketDoNotHideAnOutage(double halfWidth, double range) {
        ObjectNode message = message(0, 359, 360, bearing -> Math.abs(bearing) > 180 - halfWidth ? range : INF);
        assertThat(scan(message, NoReturn.INFINITY)).isEmpty();
        assertThat(bench.telemetry.trouble(1).orElseThrow()).contains("sensor.no_return: infinity", "rep117");
    }

    @Test
    void anLds02ScanOfOnePacketIsAnOutage() {
        assertThat(scan(message(170, 181, 12, bearing -> 1), NoReturn.NAN, null, true))
                .isEmpty();
        assertThat(bench.warnings).singleElement().asString().contains("sensor.no_return: nan");
    }

    /** What one sensor reads straight ahead in each scan, of a wall at 2 m that has a gap of the given width there. */
    private List<Double> aheadThroughGaps(int fanDeg, double... gapsDeg) {
        var sensor = new LaserScanSensor(
                new LaserScanSensor.Settings("/scan", false, null, NoReturn.INFINITY, false, false, null, null),
                bench.context);
        return DoubleStream.of(gapsDeg)
                .mapToObj(gap -> message(
                        -fanDeg / 2.0, fanDeg / 2.0 - 1, fanDeg, bearing -> Math.abs(bearing) < gap / 2 ? INF : 2))
                .map(message -> bench.scanOf(sensor.decode(message, bench.telemetry)))
                .map(scan -> scan.map(seen -> rangeAt(seen, 0)).orElse(Double.NaN))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {360, 100})
    void echoesThatVanishAtOnceClearNothingUntilTheyAreBack(int fanDeg) {
        assertThat(aheadThroughGaps(fanDeg, 0, 60, 60, 60, 0, 20, 40, 60))
                .containsExactly(2.0, Double.NaN, Double.NaN, Double.NaN, 2.0, INF, INF, INF);
    }

    @Test
    void aBlackCrateBeforeAnRplidarStaysUnseenWhileFarWallsClearSpace() {
        Scan scan = scan(message(-180, 180, 1080, bearing -> Math.abs(bearing) < 15 ? INF : 6), NoReturn.UNKNOWN)
                .orElseThrow();
        assertThat(rangeAt(scan, 0)).isNaN();
        assertThat(rangeAt(scan, 25)).isEqualTo(INF);
        assertThat(bench.warnings).isEmpty();
    }

    @Test
    void anUnsetKeyIsWarnedOfOnce() {
        scan(message(0, 359, 360, bearing -> 2), null);
        scan(message(0, 359, 360, bearing -> 2), null);
        assertThat(bench.warnings).singleElement().asString().contains("sensor.no_return");
    }

    @ParameterizedTest
    @CsvSource({"ZERO, 0, 0, 359, 360", "BEYOND_MAX, 65.533, -135, 135, 1081", "NAN, NaN, -135, 135, 1081"})
    void aDeclaredValueClearsSpaceButNotInADropoutOrAnOutage(
            NoReturn noReturn, double value, double first, double last, int beams) {
        // A wall on the right and ahead, in which a packet of six degrees is lost.
        ObjectNode message = message(first, last, beams, bearing -> bearing > 15 || Math.abs(bearing) < 3 ? value : 2);
        Scan scan = scan(message, noReturn).orElseThrow();
        assertThat(rangeAt(scan, 25)).isEqualTo(INF);
        assertThat(rangeAt(scan, -25)).isEqualTo(2);
        assertThat(rangeAt(scan, -1)).isNaN();
        assertThat(rangeAt(scan, 1)).isNaN();
        assertThat(rangeAt(scan(message, null).orElseThrow(), 25)).isNaN();
        assertThat(scan(message(first, last, beams, bearing -> value), noReturn))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(NoReturn.class)
    void errorCodesAndTooNearNeverClear(NoReturn noReturn) {
        Scan scan = scan(message(0, 359, 360, bearing -> bearing > 10 ? 0.004 : bearing < -10 ? -INF : 2), noReturn)
                .orElseThrow();
        assertThat(rangeAt(scan, 25)).isNaN();
        assertThat(rangeAt(scan, -25)).isNaN();
    }

    @Test
    void whatAnLds02LeavesOutIsClearOnlyIfBothKeysSaySo() {
        ObjectNode message = message(20, 335, 316, bearing -> bearing > 0 ? 1 : 2);
        Scan scan = scan(message, NoReturn.NAN, null, true).orElseThrow();
        assertThat(IntStream.of(-30, 0, 30).mapToObj(bearing -> rangeAt(scan, bearing)))
                .containsExactly(2.0, INF, 1.0);
        assertThat(rangeAt(scan(message, NoReturn.UNKNOWN, null, true).orElseThrow(), 0))
                .isNaN();
        assertThat(scan(message, NoReturn.NAN)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3, 356, 354, NaN", "0.5, 359.5, 1080, 1"})
    void bothSidesOfASmallGapAtTheSeamAreKept(double first, double last, int beams, Double ahead) {
        Scan scan = scan(message(first, last, beams, bearing -> bearing > 0 ? 1 : 2), NoReturn.NAN)
                .orElseThrow();
        assertThat(IntStream.of(-30, 0, 30).mapToObj(bearing -> rangeAt(scan, bearing)))
                .containsExactly(2.0, ahead, 1.0);
    }

    @Test
    void theViewOfATurnedLidarLooksAhead() {
        // As on a TurtleBot 4, the lidar's zero points left.
        ObjectNode message = message(-180, 180, 1080, bearing -> Math.abs(bearing + 70) < 5 ? 1 : 2);
        Scan scan = scan(message, NoReturn.UNKNOWN, 90.0, false).orElseThrow();
        assertThat(IntStream.of(-20, 0, 20).mapToObj(bearing -> rangeAt(scan, bearing)))
                .containsExactly(2.0, 2.0, 1.0);
        assertThat(scan.origin().heading()).isEqualTo(Fixtures.MISSION.start().heading());

        bench = new ScanBench(new FieldOfView(Math.toRadians(70), 3, 0, Pose.fromDegrees(0, 0, 90)));
        scan(message, NoReturn.UNKNOWN);
        assertThat(bench.warnings).singleElement().asString().contains("sensor.angle_offset_deg");
    }
}
