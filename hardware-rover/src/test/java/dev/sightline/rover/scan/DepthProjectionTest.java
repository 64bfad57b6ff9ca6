package dev.sightline.rover.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Scan;
import dev.sightline.rover.drive.Fixtures;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DepthProjectionTest {
    private static final Intrinsics CAMERA = new Intrinsics(320, 240, 190, 190, 159.5, 119.5);
    private static final CameraRig LEVEL = new CameraRig(0.3, 0, 0, 0.05, 0.5, 0.02);

    /** A board that faces the camera from {@code x} metres ahead. */
    private record Board(double x, double right, double left, double bottom, double top) {}

    /** The floor and some boards. It is rendered in the world's frame, where the projection works in the camera's. */
    private static DepthImage scene(CameraRig rig, Board... boards) {
        double[] axis = {Math.cos(rig.pitch()), 0, -Math.sin(rig.pitch())};
        double[] levelRight = {0, -1, 0};
        double[] levelDown = {-Math.sin(rig.pitch()), 0, -Math.cos(rig.pitch())};
        return (column, row) -> {
            double[] ray = new double[3];
            for (int i = 0; i < 3; i++) {
                double right = Math.cos(rig.roll()) * levelRight[i] + Math.sin(rig.roll()) * levelDown[i];
                double down = Math.cos(rig.roll()) * levelDown[i] - Math.sin(rig.roll()) * levelRight[i];
                ray[i] = axis[i]
                        + right * (column - CAMERA.cx()) / CAMERA.fx()
                        + down * (row - CAMERA.cy()) / CAMERA.fy();
            }
            double depth = ray[2] < 0 ? -rig.height() / ray[2] : Double.POSITIVE_INFINITY;
            for (Board board : boards) {
                double at = board.x() / ray[0];
                double height = rig.height() + at * ray[2];
                if (at * ray[1] >= board.right()
                        && at * ray[1] <= board.left()
                        && height >= board.bottom()
                        && height <= board.top()) {
                    depth = Math.min(depth, at);
                }
            }
            return depth;
        };
    }

    private static DepthImage withHole(DepthImage image, int left, int right, int top, int bottom, double value) {
        return (column, row) ->
                column >= left && column <= right && row >= top && row <= bottom ? value : image.depth(column, row);
    }

    private static Scan project(CameraRig rig, DepthImage image) {
        return new DepthProjection(CAMERA, rig, Fixtures.VIEW).project(image).toScan(0, Pose.ORIGIN, Fixtures.VIEW);
    }

    private static double rangeAt(Scan scan, double bearing) {
        return scan.range((int) Math.round((bearing - scan.bearing(0)) / scan.bearingStep()));
    }

    private static DoubleStream ranges(Scan scan) {
        return IntStream.range(0, scan.size()).mapToDouble(scan::range);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "15, 0", "-5, 0", "10, 180", "10, 4"})
    void dropsTheFloorAndFindsALowBoxOnTheLeft(double pitchDeg, double rollDeg) {
        CameraRig rig = new CameraRig(0.3, Math.toRadians(pitchDeg), Math.toRadians(rollDeg), 0.05, 0.5, 0.02);
        assertThat(ranges(project(rig, scene(rig)))).hasSizeGreaterThan(100).containsOnly(Double.POSITIVE_INFINITY);
        Scan scan = project(rig, scene(rig, new Board(2, 0.8, 1.2, 0, 0.1)));
        assertThat(rangeAt(scan, Math.atan2(1, 2))).isCloseTo(Math.hypot(1, 2), within(0.015));
        assertThat(rangeAt(scan, -Math.atan2(1, 2))).isInfinite();
    }

    @Test
    void whatIsAboveOrBelowTheBandIsNoObstacle() {
        Scan scan = project(LEVEL, scene(LEVEL, new Board(1.5, -1, 1, 0.55, 2), new Board(1, -1, 1, 0, 0.04)));
        assertThat(ranges(scan)).containsOnly(Double.POSITIVE_INFINITY);
    }

    @Test
    void theBlindZoneReachesToWhereTheImageHoldsTheWholeBand() {
        RangeFan fan = new DepthProjection(CAMERA, LEVEL, Fixtures.VIEW).project(scene(LEVEL));
        double atTheEdge = 0.25 / (119.5 / 190) / Math.cos(Math.toRadians(35));
        assertThat(fan.toScan(0, Pose.ORIGIN, Fixtures.VIEW).minRange()).isCloseTo(atTheEdge, within(0.005));
        assertThat(fan.shortfall(Fixtures.VIEW, Fixtures.ROBOT).orElseThrow()).contains("blind within 0.48 m");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN, Double.NEGATIVE_INFINITY})
    void invalidPixelsInTheBandLeaveTheirBeamsUnseen(double invalid) {
        Scan scan = project(LEVEL, withHole(scene(LEVEL), 150, 170, 125, 130, invalid));
        assertThat(rangeAt(scan, 0)).isNaN();
        assertThat(rangeAt(scan, 0.2)).isInfinite();
    }

    @Test
    void aSpeckleOrAHoleThatCanHideNothingIsOverlooked() {
        assertThat(rangeAt(project(LEVEL, withHole(scene(LEVEL), 150, 170, 125, 125, 0)), 0))
                .isInfinite();
        assertThat(rangeAt(project(LEVEL, withHole(scene(LEVEL), 150, 170, 0, 25, 0)), 0))
                .isInfinite();
        CameraRig strict = new CameraRig(0.3, 0, 0, 0.05, 0.5, 0);
        assertThat(rangeAt(project(strict, withHole(scene(strict), 150, 170, 125, 125, 0)), 0))
                .isNaN();
    }

    @Test
    void theBandBehindAnOverhangIsUnseen() {
        CameraRig mast = new CameraRig(0.8, Math.toRadians(25), 0, 0.05, 0.4, 0.02);
        Scan scan = project(mast, scene(mast, new Board(1, -0.1, 0.1, 0.5, 0.6)));
        assertThat(rangeAt(scan, 0)).isNaN();
        assertThat(rangeAt(scan, 0.3)).isInfinite();
    }

    @Test
    void anObstacleWithHolesIsMarkedButClearsNoWedge() {
        Scan scan = project(LEVEL, withHole(scene(LEVEL, new Board(2, -0.3, 0.3, 0, 1)), 120, 200, 110, 120, 0));
        List<Integer> hits = IntStream.range(0, scan.size())
                .filter(beam -> Double.isFinite(scan.range(beam)))
                .boxed()
                .toList();
        assertThat(hits).hasSizeGreaterThan(10).allSatisfy(beam -> {
            assertThat(scan.range(beam - 1)).isNaN();
            assertThat(scan.range(beam + 1)).isNaN();
        });
    }

    @Test
    void aCameraThatIsTooNarrowOrLooksAtTheFloorSaysSo() {
        Intrinsics narrow = new Intrinsics(320, 240, 400, 190, 159.5, 119.5);
        RangeFan fan = new DepthProjection(narrow, LEVEL, Fixtures.VIEW).project((column, row) -> 2);
        assertThat(fan.shortfall(Fixtures.VIEW, Fixtures.ROBOT).orElseThrow()).contains("sensor.fov_deg");
        CameraRig down = new CameraRig(0.3, Math.toRadians(40), 0, 0.05, 0.5, 0.02);
        assertThatThrownBy(() -> new DepthProjection(CAMERA, down, Fixtures.VIEW))
                .hasMessageContaining("never sees");
    }
}
