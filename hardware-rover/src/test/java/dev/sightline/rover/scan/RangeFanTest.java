package dev.sightline.rover.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.Fixtures;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RangeFanTest {
    private static final double DEGREE = Math.toRadians(1);

    private static RangeFan fan(double firstDeg, double stepDeg, int beams, IntToDoubleFunction range) {
        return new RangeFan(
                firstDeg * DEGREE,
                stepDeg * DEGREE,
                0.1,
                10,
                IntStream.range(0, beams).mapToDouble(range).toArray());
    }

    private static Scan cropped(RangeFan fan, FieldOfView view) {
        return fan.croppedTo(view.angle()).toScan(0, Pose.ORIGIN, view);
    }

    @Test
    void clockwiseBeamsAreTurnedRound() {
        Scan scan = cropped(fan(35, -1, 71, beam -> 1 + beam / 100.0), Fixtures.VIEW);
        assertThat(scan.bearing(0)).isCloseTo(-35 * DEGREE, within(1e-9));
        assertThat(scan.range(0)).isEqualTo(1.7);
        assertThat(scan.range(70)).isEqualTo(1);
    }

    @Test
    void aLidarWhoseSeamLiesAheadIsCroppedAcrossIt() {
        Scan scan = cropped(fan(0, 1, 360, beam -> 1 + beam / 1000.0), Fixtures.VIEW);
        assertThat(scan.size()).isEqualTo(71);
        assertThat(scan.range(0)).isEqualTo(1.325);
        assertThat(scan.range(34)).isEqualTo(1.359);
        assertThat(scan.range(35)).isEqualTo(1);
        assertThat(scan.range(70)).isEqualTo(1.035);
    }

    @Test
    void croppingAnyFullTurnCoversTheViewAndKeepsEachBeamAtItsBearing() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int beams = 72 + random.nextInt(700);
            double step = 360.0 / (beams + random.nextDouble(-1, 0.4));
            double first = random.nextDouble(-360, 360);
            FieldOfView view = FieldOfView.fromDegrees(trial % 10 == 0 ? 360 : random.nextDouble(30, 360), 9);
            RangeFan fan = fan(first, step, beams, beam -> 5 + Math.sin((first + beam * step) * DEGREE));
            assertThat(fan.croppedTo(view.angle()).shortfall(view, Fixtures.ROBOT))
                    .isEmpty();
            Scan scan = cropped(fan, view);
            for (int beam = 0; beam < scan.size(); beam++) {
                assertThat(scan.range(beam)).isCloseTo(5 + Math.sin(scan.bearing(beam)), within(1.5 * step * DEGREE));
            }
        }
    }

    @Test
    void tooNearAndInvalidClearNothingAndTheScenariosRangeHolds() {
        double[] readings = {Double.NEGATIVE_INFINITY, Double.NaN, 0.05, 5, Double.POSITIVE_INFINITY};
        Scan scan = cropped(fan(-2, 1, 5, beam -> readings[beam]), Fixtures.VIEW);
        assertThat(IntStream.range(0, 5).mapToObj(scan::range))
                .containsExactly(
                        Double.NaN, Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        assertThat(scan.maxRange()).isEqualTo(3);
    }

    @Test
    void namesEachWayOfSeeingLessThanClaimed() {
        assertThat(fan(-35, 1, 70, beam -> 1).shortfall(Fixtures.VIEW, Fixtures.ROBOT))
                .isEmpty();
        assertThat(fan(-30, 1, 61, beam -> 1)
                        .shortfall(Fixtures.VIEW, Fixtures.ROBOT)
                        .orElseThrow())
                .contains("sensor.fov_deg");
        assertThat(fan(0, 1, 71, beam -> 1).shortfall(Fixtures.VIEW, Fixtures.ROBOT))
                .isPresent();
        assertThat(new RangeFan(-1, 1, 0, 2, new double[3])
                        .shortfall(Fixtures.VIEW, Fixtures.ROBOT)
                        .orElseThrow())
                .contains("sensor.range");
        assertThat(new RangeFan(-1, 1, 0.4, 5, new double[3])
                        .shortfall(Fixtures.VIEW, Fixtures.ROBOT)
                        .orElseThrow())
                .contains("sensor.min_range");
    }
}
