package dev.sightline.navigator;

import static dev.sightline.navigator.NavigatorScenes.PIVOTING;
import static dev.sightline.navigator.NavigatorScenes.STEERED;
import static dev.sightline.navigator.NavigatorScenes.last;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Shape;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ManoeuvresTest {
    private static final RobotState START = new RobotState(0, 0, 0, 0);
    private static final Progress ONE_METRE_IN = new Progress(NavigatorScenes.straightFrom(START), 10);

    private static Manoeuvres manoeuvres(Noise noise) {
        return new Manoeuvres(NavigatorScenes.context(PIVOTING, noise, 3));
    }

    private static Optional<Trajectory> backOut(Robot robot, double seenRadius, Shape... known) {
        Context context = NavigatorScenes.context(robot, Noise.NONE, seenRadius);
        return new Manoeuvres(context)
                .backOut(START, NavigatorScenes.mapper(context, known).live());
    }

    private static void assertDrivableToRest(Trajectory motion, Robot robot) {
        assertThat(motion.size()).isGreaterThan(1);
        for (int row = 1; row < motion.size(); row++) {
            double seconds = motion.time(row) - motion.time(row - 1);
            double meanSpeed = (motion.speed(row) + motion.speed(row - 1)) / 2;
            assertThat(Math.abs(motion.speed(row) - motion.speed(row - 1)) / seconds)
                    .isLessThanOrEqualTo(robot.maxAccel());
            assertThat(Math.abs(Angles.wrap(motion.heading(row) - motion.heading(row - 1))) / seconds)
                    .isLessThanOrEqualTo(robot.maxYawRateAt(meanSpeed) + 1e-9);
        }
        assertThat(last(motion).speed()).isCloseTo(0, within(1e-12));
    }

    @Test
    void aDiscBacksAwayFromUnseenGroundOnItsFlank() {
        Context seesAll = NavigatorScenes.context(PIVOTING, new Noise(0, 0, 0.02, 0, 0, 0), 1);
        var blindNearBy = new FieldOfView(Math.toRadians(70), 3, 1, Pose.ORIGIN);
        Context context = Context.of(PIVOTING, blindNearBy, seesAll.noise(), seesAll.mission(), 0.05, 1);
        Surroundings startDisc = NavigatorScenes.mapper(context).live();
        var grazing = new RobotState(0, 1 - PIVOTING.radius() - 0.06, 0, 0);

        Trajectory away = new Manoeuvres(context).backAway(grazing, startDisc).orElseThrow();

        assertDrivableToRest(away, PIVOTING);
        assertThat(last(away).y()).as("until that is in view").isLessThan(1 - blindNearBy.minRange());
        assertThat(last(away).heading()).as("facing that ground").isCloseTo(Math.PI / 2, within(0.3));
        assertThat(new Manoeuvres(context).backAway(START, startDisc)).isEmpty();
        assertThat(new Manoeuvres(seesAll).backAway(grazing, startDisc))
                .as("a look would do")
                .isEmpty();
    }

    @Test
    void aTurnStaysOnTheSpotAndTakesEachAngleAtTheFullRate() {
        Trajectory turn = manoeuvres(Noise.NONE).turn(new RobotState(1, 2, 0.5, 0), 1, -1.75);
        assertDrivableToRest(turn, PIVOTING);
        assertThat(turn.arc(turn.size() - 1)).isZero();
        assertThat(last(turn).heading()).isCloseTo(-0.25, within(1e-9));
        assertThat(turn.time(turn.size() - 1)).isCloseTo(2.75, within(1e-9));
    }

    @Test
    void aStopKeepsToThePathAndIsLongerOnWeakBrakes() {
        var moving = new RobotState(1, 0, 0, 1);
        Trajectory sure = manoeuvres(Noise.NONE).stopOn(ONE_METRE_IN, moving);
        Trajectory weak = manoeuvres(new Noise(0, 0, 0, 0, 0.5, 0)).stopOn(ONE_METRE_IN, moving);
        assertDrivableToRest(sure, PIVOTING);
        assertDrivableToRest(weak, new Robot(0.25, 1, 0.5, 1, 0));
        assertThat(sure.speed(0)).isEqualTo(1);
        assertThat(last(sure).y()).isZero();
        assertThat(last(sure).x()).isBetween(1.5, 1.65);
        assertThat(last(weak).x()).isBetween(2.0, 2.2);
    }

    @Test
    void aRobotAtRestStopsWhereItIs() {
        var resting = new RobotState(1.02, 0.05, 0.1, 0);
        Trajectory stop = manoeuvres(Noise.NONE).stopOn(ONE_METRE_IN, resting);
        assertThat(stop.size()).isEqualTo(1);
        assertThat(stop.state(0)).isEqualTo(resting);
    }

    @Test
    void inTheOpenItBacksStraightByItsOwnDiameter() {
        Trajectory back = backOut(PIVOTING, 3).orElseThrow();
        assertDrivableToRest(back, PIVOTING);
        assertThat(last(back).x()).isCloseTo(-0.5, within(0.03));
        assertThat(last(back).y()).isZero();
    }

    @Test
    void itBacksOnlyOverSeenSpace() {
        assertThat(last(backOut(PIVOTING, 0.5).orElseThrow()).pose().distanceTo(0, 0))
                .isBetween(0.15, 0.5 - PIVOTING.radius());
        assertThat(backOut(PIVOTING, 0.3)).isEmpty();
    }

    @Test
    void itCurvesRoundAnObstacleBehindWithinItsTurningRadius() {
        Trajectory back = backOut(STEERED, 3, new Circle(-0.7, 0.2, 0.1)).orElseThrow();
        assertDrivableToRest(back, STEERED);
        assertThat(last(back).y()).isLessThan(-0.05);
        for (int row = 0; row < back.size(); row++) {
            assertThat(back.state(row).pose().distanceTo(-0.7, 0.2)).isGreaterThan(0.1 + STEERED.radius());
        }
    }
}
