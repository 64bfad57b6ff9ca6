package dev.sightline.rover.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.mavlink.ProximitySensor.EmptySector;
import dev.sightline.rover.scan.ScanBench;
import dev.sightline.rover.scan.SensorReading;
import io.dronefleet.mavlink.common.DistanceSensor;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Bursts of DISTANCE_SENSOR, as ArduPilot's send_proximity makes them. */
class ProximitySensorTest {
    private static final int MAX = 1200;
    private static final int LEFT_OUT = -1;

    private final ScanBench bench = new ScanBench(FieldOfView.fromDegrees(130, 3));
    private final List<SensorReading> readings = new ArrayList<>();

    private ProximitySensor sensor(double beamWidthDeg, EmptySector noReturn) {
        return new ProximitySensor(new ProximitySensor.Settings(beamWidthDeg, noReturn, 0), bench.context);
    }

    private void send(ProximitySensor sensor, long millis, int id, int orientation, int centimetres) {
        DistanceSensor message = DistanceSensor.builder()
                .timeBootMs(millis)
                .id(id)
                .orientation(EnumValue.create(orientation))
                .minDistance(20)
                .maxDistance(MAX)
                .currentDistance(centimetres)
                .build();
        sensor.decode(message, bench.telemetry).ifPresent(readings::add);
    }

    private void burst(ProximitySensor sensor, long millis, int... centimetres) {
        IntStream.range(0, centimetres.length)
                .filter(sector -> centimetres[sector] != LEFT_OUT)
                .forEach(sector -> send(sensor, millis, 10 + sector, sector, centimetres[sector]));
    }

    private List<Double> rangesAt(int reading, int... bearings) {
        Scan scan = bench.scanOf(readings.get(reading)).orElseThrow();
        return IntStream.of(bearings)
                .mapToObj(bearing -> ScanBench.rangeAt(scan, bearing))
                .toList();
    }

    @Test
    void anEchoFillsItsWholeSectorAndSectorsRunClockwise() {
        burst(sensor(45, EmptySector.UNKNOWN), 1000, 100, 200, 500, 500, 500, 500, 500, 250);
        assertThat(rangesAt(0, -60, -23, -22, 22, 23, 60)).containsExactly(2.0, 2.0, 1.0, 1.0, 2.5, 2.5);
    }

    @Test
    void rangefindersClearOnlyTheirOwnBeams() {
        burst(sensor(10, EmptySector.UNKNOWN), 1000, 100, 200, 500, 500, 500, 500, 500, 250);
        assertThat(rangesAt(0, -45, -20, 4, 7)).containsExactly(2.0, Double.NaN, 1.0, Double.NaN);
    }

    @Test
    void aSectorWithoutAnEchoIsClearOnlyIfDeclaredAndNeverInAnOutage() {
        burst(sensor(45, EmptySector.UNKNOWN), 1000, MAX, 200, 500, 500, 500, 500, 500, 250);
        burst(sensor(45, EmptySector.MAX_DISTANCE), 1000, MAX, 200, 500, 500, 500, 500, 500, 250);
        burst(sensor(45, EmptySector.MAX_DISTANCE), 1000, MAX, MAX, MAX, MAX, MAX, MAX, MAX, MAX);
        assertThat(rangesAt(0, 0)).containsExactly(Double.NaN);
        assertThat(rangesAt(1, 0)).containsExactly(Double.POSITIVE_INFINITY);
        assertThat(bench.scanOf(readings.get(2))).isEmpty();
    }

    @Test
    void neitherAMastNorASuddenLossOfSectorsClearsTheRest() {
        burst(sensor(45, EmptySector.MAX_DISTANCE), 1000, MAX, MAX, MAX, MAX, 22, MAX, MAX, MAX);
        ProximitySensor sensor = sensor(45, EmptySector.MAX_DISTANCE);
        burst(sensor, 900, 100, 200, 200, 200, 200, 200, 200, 200);
        burst(sensor, 1000, MAX, MAX, 200, 200, 200, 200, 200, MAX);
        assertThat(bench.scanOf(readings.get(0))).isEmpty();
        assertThat(bench.scanOf(readings.get(2))).isEmpty();
        assertThat(bench.warnings).singleElement().asString().contains("sensor.no_return");
    }

    @Test
    void aHoldForWantOfEchoesNamesTheValueThatClears() {
        burst(sensor(45, EmptySector.UNKNOWN), 1000, MAX, MAX, 200, 200, 200, 200, 200, MAX);
        assertThat(bench.scanOf(readings.get(0))).isEmpty();
        assertThat(bench.telemetry.trouble(1).orElseThrow()).contains("sensor.no_return", "max-distance");
    }

    @Test
    void aLostSectorIsNeitherClearNorTakenFromAnotherBurst() {
        ProximitySensor sensor = sensor(45, EmptySector.MAX_DISTANCE);
        burst(sensor, 900, 100, 200, 500, 500, 500, 500, 500, 250);
        burst(sensor, 1000, LEFT_OUT, 200);
        burst(sensor, 1070, LEFT_OUT, LEFT_OUT, 500);
        assertThat(rangesAt(1, -45, 0, 45)).containsExactly(2.0, Double.NaN, Double.NaN);
        assertThat(bench.warnings).noneMatch(warning -> warning.contains("unseen"));
    }

    @Test
    void aSectorInViewThatIsNeverSentIsNamed() {
        ProximitySensor sensor = sensor(45, EmptySector.UNKNOWN);
        for (int millis = 1000; millis < 1500; millis += 100) {
            burst(sensor, millis, 100, 200, LEFT_OUT, 500, 500, 500, 500, LEFT_OUT);
        }
        assertThat(bench.warnings).singleElement().asString().contains("315 deg");
    }

    @Test
    void singleAndUpwardRangefindersAreNoSectors() {
        ProximitySensor sensor = sensor(45, EmptySector.UNKNOWN);
        send(sensor, 1000, 0, 7, 100);
        send(sensor, 1000, 19, 24, 100);
        send(sensor, 1100, 0, 7, 100);
        assertThat(readings).isEmpty();
    }
}
