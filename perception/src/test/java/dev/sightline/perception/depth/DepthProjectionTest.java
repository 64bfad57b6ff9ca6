package dev.sightline.perception.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Hazard;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.depth.MarchedRoom.Box;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DepthProjectionTest {
    private static final double HEIGHT = 0.35;
    private static final double PITCH = 10;
    private static final FieldOfView VIEW = FieldOfView.fromDegrees(70, 3);
    private static final DepthImage OPEN_FLOOR = MarchedRoom.level().seenFrom(HEIGHT, PITCH, 0);

    private static CameraRig rig(double pitchDeg, double rollDeg, OptionalDouble maxHole) {
        return new CameraRig(
                new LensPose(HEIGHT, Math.toRadians(pitchDeg), Math.toRadians(rollDeg)), 0.05, 0.4, 0.25, maxHole);
    }

    private static DepthProjection projection(double maxSlopeDeg) {
        return new DepthProjection(
                MarchedRoom.CAMERA, rig(PITCH, 0, OptionalDouble.empty()), VIEW, Math.toRadians(maxSlopeDeg));
    }

    private static Scan scan(DepthImage image) {
        return projection(0).project(image, 0, Pose.ORIGIN);
    }

    private static Scan scan(MarchedRoom room) {
        return scan(room.seenFrom(HEIGHT, PITCH, 0));
    }

    private static int beam(Scan scan, double bearingDeg) {
        return (int) Math.round((Math.toRadians(bearingDeg) - scan.bearing(0)) / scan.bearingStep());
    }

    private static void assertEndsAhead(Scan scan, Hazard hazard, double range) {
        int ahead = beam(scan, 0);
        assertThat(scan.hazard(ahead)).isEqualTo(hazard);
        assertThat(scan.range(ahead)).isBetween(range - 0.08, range + 0.02);
        assertThat(scan.clearRange(ahead)).isBetween(range - 0.08, range + 0.011);
    }

    private static void assertOpen(Scan scan, double atLeast) {
        assertThat(scan.fault()).isEmpty();
        assertThat(IntStream.range(0, scan.size())).noneMatch(beam -> Double.isFinite(scan.range(beam)));
        assertThat(IntStream.range(0, scan.size())).allMatch(beam -> scan.clearRange(beam) > atLeast);
    }

    @Test
    void aFloorWithNothingBehindItIsFreeAsFarAsItWasSeen() {
        Scan scan = scan((column, row) -> OPEN_FLOOR.depth(column, row) < 2.2 ? OPEN_FLOOR.depth(column, row) : 0);

        assertOpen(scan, 2);
        assertThat(scan.clearRange(beam(scan, 0))).isLessThan(2.2);
        assertThat(scan.range(beam(scan, 0))).as("unknown beyond").isNaN();
    }

    @ParameterizedTest
    @CsvSource({"10, 0, 0, 0", "10, 0, 2, 0", "10, 0, -2, 2", "0, 0, 1, -2", "12, 180, 2, 0", "15, 8, -2, 0"})
    void findsALowBoxOnTheLeftWhenTheMountIsBent(double pitch, double roll, double pitchError, double rollError) {
        DepthImage image = MarchedRoom.level(new Box(1.5, 1.8, 0.3, 0.7, 0, 0.08, false))
                .seenFrom(HEIGHT, pitch + pitchError, roll + rollError);

        Scan scan = new DepthProjection(MarchedRoom.CAMERA, rig(pitch, roll, OptionalDouble.empty()), VIEW, 0)
                .project(image, 0, Pose.ORIGIN);

        assertThat(scan.range(beam(scan, 18))).isCloseTo(1.5 / Math.cos(Math.toRadians(18)), within(0.03));
        assertThat(scan.clearRange(beam(scan, 18))).isLessThan(1.6);
        assertThat(scan.clearRange(beam(scan, -18))).isGreaterThan(2.5);
    }

    @Test
    void aTableIsAnObstacleOnlyIfItIsLowerThanTheRobot() {
        assertEndsAhead(scan(MarchedRoom.level(new Box(1.5, 2.2, -1, 1, 0.33, 0.37, false))), Hazard.OBSTACLE, 1.5);
        assertOpen(scan(MarchedRoom.level(new Box(1.5, 2.2, -1, 1, 0.5, 0.54, false))), 2.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 2})
    void aBeamThatOnlyJustReachesBelowTheRobotsTopIsAnObstacle(double range) {
        assertEndsAhead(
                scan(MarchedRoom.level(new Box(range, range + 0.02, -1, 1, 0.398, 0.6, false))),
                Hazard.OBSTACLE,
                range);
    }

    @Test
    void aShelfThatIsTwoPixelsThickIsAnObstacleInEveryBeam() {
        double twoPixels = 2 * 1.5 / MarchedRoom.CAMERA.fy();

        Scan scan = scan(MarchedRoom.level(new Box(1.5, 1.52, -2, 2, 0.3, 0.302 + twoPixels, false)));

        assertThat(IntStream.range(0, scan.size())).allMatch(beam -> scan.range(beam) < 1.9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.07, 0.5})
    void somethingDarkHidesTheFloor(double height) {
        assertEndsAhead(scan(MarchedRoom.level(new Box(1.2, 1.4, -0.3, 0.3, 0, height, true))), Hazard.NO_RETURN, 1.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.07, 0.2})
    void somethingDarkIsNotClearedWhenItsShadowFallsOnAWall(double height) {
        Scan scan = scan(
                MarchedRoom.level(new Box(1.35, 1.4, -0.3, 0.3, 0, height, true), new Box(1.5, 2, -9, 9, 0, 2, false)));

        assertThat(scan.clearRange(beam(scan, 0))).isBetween(1.25, 1.36);
    }

    @ParameterizedTest
    @CsvSource({"0.08, 9", "0.17, 9", "1, 0.4"})
    void aKerbStairsAndAHatchAreDrops(double depth, double length) {
        assertEndsAhead(
                scan(new MarchedRoom((x, y) -> x > 1.3 && x < 1.3 + length ? -depth : 0, List.of())), Hazard.DROP, 1.3);
    }

    @Test
    void nothingIsClearedBeyondAKerbThatRunsAlongTheWay() {
        Scan scan = scan(new MarchedRoom((x, y) -> y < -0.4 ? -0.15 : 0, List.of()));

        assertThat(IntStream.range(0, scan.size()))
                .noneMatch(beam -> Math.min(3, scan.clearRange(beam)) * Math.sin(scan.bearing(beam)) < -0.42);
        assertThat(scan.clearRange(beam(scan, 0))).isGreaterThan(2.5);
    }

    @Test
    void aDepthThatIsSmearedOverAnEdgeClearsNothingBeyondIt() {
        DepthImage sharp = new MarchedRoom((x, y) -> x > 1.3 ? -0.17 : 0, List.of(new Box(3.5, 4, -9, 9, -1, 2, false)))
                .seenFrom(HEIGHT, PITCH, 0);

        Scan scan = scan((column, row) -> IntStream.rangeClosed(row - 3, row + 3)
                .mapToDouble(near -> sharp.depth(column, Math.max(0, Math.min(MarchedRoom.CAMERA.height() - 1, near))))
                .average()
                .orElseThrow());

        assertThat(scan.clearRange(beam(scan, 0))).isBetween(1.1, 1.32);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 5", "1, 5", "1, -5", "0.3, -5"})
    void aRampIsFloorUpToTheRobotsSlope(double foot, double slopeDeg) {
        DepthImage ramp = new MarchedRoom(
                        (x, y) -> Math.max(0, x - foot) * Math.tan(Math.toRadians(slopeDeg)), List.of())
                .seenFrom(HEIGHT, PITCH, 0);
        DepthProjection climber = projection(6);
        DepthProjection level = projection(0);
        var unused = level.project(OPEN_FLOOR, 0, Pose.ORIGIN);

        Scan climbed = climber.project(ramp, 0, Pose.ORIGIN);
        Scan refused = level.project(ramp, 0, Pose.ORIGIN);

        assertThat(climbed.fault()).isEmpty();
        assertThat(climbed.clearRange(beam(climbed, 0))).isGreaterThan(1.9);
        assertThat(refused.clearRange(beam(refused, 0)) > foot + 0.1)
                .as("clear past the foot")
                .isFalse();
    }

    @Test
    void aRoundHoleThatIsJustWiderThanTheLongestGapIsNotCleared() {
        var low = new CameraRig(new LensPose(0.3, Math.toRadians(PITCH), 0), 0.05, 0.3, 0.2, OptionalDouble.empty());
        DepthImage hole = new MarchedRoom((x, y) -> Math.hypot(x - 1.35, y - 0.53) < 0.104 ? -0.07 : 0, List.of())
                .seenFrom(0.3, PITCH, 0);

        Scan scan = new DepthProjection(MarchedRoom.CAMERA, low, VIEW, 0).project(hole, 0, Pose.ORIGIN);

        int right = (int) ((Math.atan2(0.53, 1.35) - scan.bearing(0)) / scan.bearingStep());
        assertThat(Math.min(scan.clearRange(right), scan.clearRange(right + 1))).isLessThan(Math.hypot(1.35, 0.53));
    }

    @Test
    void aRampThatBeginsInTheBlindZoneIsFloor() {
        MarchedRoom ramp = new MarchedRoom((x, y) -> Math.max(0, x - 0.05) * Math.tan(Math.toRadians(10)), List.of());
        DepthProjection climber = projection(12);
        var unused = climber.project(OPEN_FLOOR, 0, Pose.ORIGIN);
        // The floor leaves the view little by little.
        for (int frame = 0; frame < 3; frame++) {
            unused = climber.project((column, row) -> row > 100 ? OPEN_FLOOR.depth(column, row) : 0, 0, Pose.ORIGIN);
        }

        assertOpen(climber.project(ramp.seenFrom(HEIGHT, PITCH, 0), 0, Pose.ORIGIN), 1.5);
    }

    @Test
    void aCrestIsUnknownFromAfarButStairsAreADropFromNearBy() {
        MarchedRoom crest = new MarchedRoom((x, y) -> -Math.max(0, x - 1.7) * Math.tan(Math.toRadians(11)), List.of());
        MarchedRoom stairs = new MarchedRoom((x, y) -> x > 1 ? -0.17 : 0, List.of());

        Scan beforeCrest = projection(12).project(crest.seenFrom(HEIGHT, PITCH, 0), 0, Pose.ORIGIN);

        assertOpen(beforeCrest, 1.6);
        assertEndsAhead(projection(12).project(stairs.seenFrom(HEIGHT, PITCH, 0), 0, Pose.ORIGIN), Hazard.DROP, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, -5})
    void aCameraThatSlipsALittleIsNamed(double degrees) {
        DepthProjection level = projection(0);
        var unused = level.project(OPEN_FLOOR, 0, Pose.ORIGIN);

        Scan slipped = level.project(MarchedRoom.level().seenFrom(HEIGHT, PITCH + degrees, 0), 0, Pose.ORIGIN);

        assertThat(slipped.fault().orElseThrow()).contains("pitch_deg " + (int) (PITCH + degrees));
    }

    @Test
    void aRobotThatClimbsRampsStillStopsAtASteeperOneAndAtAStep() {
        MarchedRoom steep = new MarchedRoom((x, y) -> Math.max(0, x - 1) * Math.tan(Math.toRadians(15)), List.of());
        MarchedRoom step = MarchedRoom.level(new Box(1.5, 9, -9, 9, 0, 0.08, false));

        Scan beforeRamp = projection(6).project(steep.seenFrom(HEIGHT, PITCH, 0), 0, Pose.ORIGIN);

        assertEndsAhead(beforeRamp, Hazard.SLOPE, 1);
        assertEndsAhead(projection(6).project(step.seenFrom(HEIGHT, PITCH, 0), 0, Pose.ORIGIN), Hazard.OBSTACLE, 1.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 3})
    void theGroundDoesNotCreepUpTheFaceOfAKerb(double slant) {
        MarchedRoom kerb = new MarchedRoom((x, y) -> x + slant * y > 2 ? 0.07 : 0, List.of());

        Scan scan = projection(10).project(kerb.seenFrom(HEIGHT, PITCH, 0), 0, Pose.ORIGIN);

        assertThat(IntStream.range(0, scan.size()))
                .noneMatch(beam -> Math.min(3, scan.clearRange(beam))
                                * (Math.cos(scan.bearing(beam)) + slant * Math.sin(scan.bearing(beam)))
                        > 2.2);
    }

    @Test
    void holesAndReflectionsInTheFloorAreNoHazard() {
        double[] luck = new SplittableRandom(1)
                .doubles((long) MarchedRoom.CAMERA.width() * MarchedRoom.CAMERA.height())
                .toArray();

        Scan scan = scan((column, row) -> {
            double draw = luck[row / 2 * MarchedRoom.CAMERA.width() + column / 2];
            return OPEN_FLOOR.depth(column, row) * (draw < 0.04 ? 0 : draw < 0.06 ? (HEIGHT + 0.2) / HEIGHT : 1);
        });

        assertThat(IntStream.range(0, scan.size())).noneMatch(beam -> Double.isFinite(scan.range(beam)));
        assertThat(IntStream.range(0, scan.size())
                        .filter(beam -> scan.clearRange(beam) > 1.4)
                        .count())
                .isGreaterThan(scan.size() * 3L / 4);
    }

    @Test
    void aFloorThatIsElsewhereIsAFault() {
        assertThat(scan((column, row) -> 4 * OPEN_FLOOR.depth(column, row))
                        .fault()
                        .orElseThrow())
                .contains("the floor is not where", "height 1.40", "unit");
        for (double pitch : new double[] {-30, -10, 3, 17, 40}) {
            assertThat(scan(MarchedRoom.level(new Box(4, 5, -9, 9, 0, 2, false)).seenFrom(HEIGHT, pitch, 0))
                            .fault()
                            .orElseThrow())
                    .contains("the floor is not where");
        }
        assertThat(scan(MarchedRoom.level(new Box(0.3, 1, -9, 9, 0, 2, false))).fault())
                .as("a start before a wall")
                .isEmpty();
        assertThat(scan((column, row) -> 0).fault()).contains("no pixel has a depth, so no floor is seen");
    }

    @Test
    void aCameraThatFallsIsAFaultButAWallOrALowerFloorThatFillsTheViewIsNot() {
        DepthProjection camera = projection(0);
        assertOpen(camera.project(OPEN_FLOOR, 0, Pose.ORIGIN), 2.5);

        DepthImage nearEdge = new MarchedRoom((x, y) -> x > 0.6 ? -0.17 : 0, List.of()).seenFrom(HEIGHT, PITCH, 0);
        IntStream.range(0, 5)
                .forEach(frame -> assertThat(
                                camera.project(nearEdge, 0, Pose.ORIGIN).fault())
                        .isEmpty());
        Scan overStairs = camera.project(MarchedRoom.level().seenFrom(HEIGHT + 0.17, PITCH, 0), 0, Pose.ORIGIN);
        Scan atWall = camera.project(
                MarchedRoom.level(new Box(0.3, 1, -9, 9, 0, 2, false)).seenFrom(HEIGHT, PITCH, 0), 0, Pose.ORIGIN);
        assertOpen(camera.project(OPEN_FLOOR, 0, Pose.ORIGIN), 2.5);
        DepthImage tipped = MarchedRoom.level().seenFrom(HEIGHT, 35, 0);
        List<Scan> fallen = IntStream.range(0, 10)
                .mapToObj(frame -> camera.project(tipped, 0, Pose.ORIGIN))
                .toList();

        for (Scan scan : List.of(overStairs, atWall)) {
            assertThat(scan.fault()).isEmpty();
            assertThat(IntStream.range(0, scan.size())).allMatch(beam -> Double.isNaN(scan.clearRange(beam)));
        }
        assertThat(fallen).allMatch(scan -> scan.fault().orElse("").contains("pitch_deg 35"));
        assertOpen(camera.project(OPEN_FLOOR, 0, Pose.ORIGIN), 2.5);
    }

    @Test
    void onlyTheStrictRuleFindsWhatHangsOverSeenFloorWithoutAReturn() {
        DepthImage image = MarchedRoom.level(
                        new Box(1.5, 1.6, -0.2, 0.2, 0.3, 0.38, true), new Box(3.5, 4, -9, 9, 0, 2, false))
                .seenFrom(HEIGHT, PITCH, 0);

        Scan strict = new DepthProjection(MarchedRoom.CAMERA, rig(PITCH, 0, OptionalDouble.of(0.02)), VIEW, 0)
                .project(image, 0, Pose.ORIGIN);

        assertThat(scan(image).clearRange(beam(strict, 0))).isGreaterThan(2);
        assertThat(strict.clearRange(beam(strict, 0))).isNaN();
        assertThat(strict.clearRange(beam(strict, 20))).isGreaterThan(2);
    }

    @Test
    void theBlindZoneReachesToWhereTheFloorComesIntoView() {
        double lowest = Math.toRadians(PITCH) + Math.atan(60 / MarchedRoom.CAMERA.fy());

        assertThat(projection(0).blindZone())
                .isCloseTo(HEIGHT / Math.tan(lowest) / Math.cos(VIEW.angle() / 2), within(0.01));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new DepthProjection(MarchedRoom.CAMERA, rig(40, 0, OptionalDouble.empty()), VIEW, 0))
                .withMessageContaining("pitch it up");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new DepthProjection(MarchedRoom.CAMERA, rig(-30, 0, OptionalDouble.empty()), VIEW, 0))
                .withMessageContaining("pitch it down");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, 177})
    void aSurveyMeasuresTheMountWhateverWasDeclared(double roll) {
        CameraSurvey survey = CameraSurvey.of(
                        MarchedRoom.level().seenFrom(0.5, 17, roll),
                        MarchedRoom.CAMERA,
                        rig(0, 0, OptionalDouble.empty()),
                        VIEW)
                .orElseThrow();

        assertThat(survey.lens().height()).isCloseTo(0.5, within(0.005));
        assertThat(Math.toDegrees(survey.lens().pitch())).isCloseTo(17, within(0.2));
        assertThat(Math.toDegrees(survey.lens().roll())).isCloseTo(roll, within(0.2));
        assertThat(survey.range()).isBetween(2.5, 6.0);
    }
}
