package dev.sightline.constraints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.testing.internal.DrawnBranch;
import dev.sightline.api.world.Surroundings;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The robot has 1 m/s, 0.5 rad/s and a 70 degree, 3 m sensor. Its radius and clearance come to 0.35 m. */
class VisibilityCbfTest {
    private static final FieldOfView VIEW = FieldOfView.fromDegrees(70, 3);
    private static final double HALF_VIEW = VIEW.angle() / 2;
    private static final double KEEP = 0.35;
    private static final double GAMMA3 = 2;
    private static final double DELTA = 1e-5;

    /** The tightest turn at top speed, 1/m. */
    private static final double FULL_TURN = 0.5;

    /** The first pose refused, when all that was seen before the branch is a disc around the origin. */
    private static int firstRefused(DrawnBranch branch, int from, double seenRadius) {
        Context context = Scenes.context(VIEW, seenRadius);
        Surroundings world = Scenes.world(context);
        return new VisibilityCbf(GAMMA3, context).firstRefused(branch, from, world);
    }

    /** One step from the origin, for a distant target. */
    private static DrawnBranch stepTowards(double bearing, double curvature) {
        return Scenes.branch(Pose.ORIGIN, 1)
                .drive(0.1, curvature)
                .towards(1000 * Math.cos(bearing), 1000 * Math.sin(bearing));
    }

    /**
     * At the start h = 1.5 - 0.35 - 0.59 / 0.5 = -0.03. The turn makes h' + gamma3 h positive there, and h itself
     * positive one step on, so only h at the first state can refuse it.
     */
    @Test
    void anEdgeThatStartsWithANegativeBarrierIsRefused() {
        DrawnBranch branch = stepTowards(HALF_VIEW + 0.59, FULL_TURN);
        assertThat(firstRefused(branch, 1, 1.5)).isEqualTo(1);
        assertThat(firstRefused(branch, 1, 1.6)).isEqualTo(branch.size());
    }

    /** As in the paper, the critical point and its direction are held still while the robot moves. */
    @Test
    void aStepIsAllowedWhereTheBarrierAndItsLieDerivativeSay() {
        SplittableRandom random = new SplittableRandom(4);
        double seenRadius = 2;
        int allowed = 0;
        int refusedForItsRate = 0;
        for (int trial = 0; trial < 400; trial++) {
            double curvature = random.nextDouble(-FULL_TURN, FULL_TURN);
            double bearing = random.nextDouble(0.8, 1.5) * (random.nextBoolean() ? 1 : -1);
            DrawnBranch branch = stepTowards(bearing, curvature);
            double barrier = Double.POSITIVE_INFINITY;
            double condition = Double.POSITIVE_INFINITY;
            for (Pose pose : new Pose[] {Pose.ORIGIN, branch.end()}) {
                DoubleUnaryOperator h = barrierOverTime(pose, curvature, bearing, seenRadius);
                double rate = (h.applyAsDouble(DELTA) - h.applyAsDouble(-DELTA)) / (2 * DELTA);
                barrier = Math.min(barrier, h.applyAsDouble(0));
                condition = Math.min(condition, rate / GAMMA3 + h.applyAsDouble(0));
            }
            double slack = Math.min(barrier, condition);
            // The map's cells blur the edge of the disc.
            if (Math.abs(slack) > 0.03) {
                assertThat(firstRefused(branch, 1, seenRadius)).isEqualTo(slack > 0 ? branch.size() : 1);
                assertThat(branch.slowest()).isEqualTo(1);
                allowed += slack > 0 ? 1 : 0;
                refusedForItsRate += slack < 0 && barrier > 0 ? 1 : 0;
            }
        }
        assertThat(allowed).isGreaterThan(50);
        assertThat(refusedForItsRate).isGreaterThan(50);
    }

    /** The barrier along an arc at 1 m/s, with the critical point where a ray from its start leaves the seen disc. */
    private static DoubleUnaryOperator barrierOverTime(Pose from, double curvature, double bearing, double seenRadius) {
        double cos = Math.cos(bearing);
        double sin = Math.sin(bearing);
        double aside = from.y() * cos - from.x() * sin;
        double distance = Math.sqrt(seenRadius * seenRadius - aside * aside) - from.x() * cos - from.y() * sin;
        return time -> {
            Pose at = DrawnBranch.along(from, time, curvature);
            return at.distanceTo(from.x() + distance * cos, from.y() + distance * sin)
                    - KEEP
                    - (Math.abs(at.heading() - bearing) - HALF_VIEW) / Scenes.TURN_RATE;
        };
    }

    @Test
    void aTargetInViewTakesNoTimeToTurnTo() {
        DrawnBranch branch = Scenes.branch(Pose.ORIGIN, 1).drive(1, 0).towards(9, 4);
        assertThat(firstRefused(branch, 1, 0.3)).isEqualTo(branch.size());
    }

    @Test
    void whatEarlierPosesSawCounts() {
        DrawnBranch withHistory = Scenes.branch(Pose.ORIGIN, 1).drive(3, 0);
        int from = withHistory.size();
        withHistory.drive(0.5, FULL_TURN).towards(6, 4);
        assertThat(firstRefused(withHistory, from, 0.3)).isEqualTo(withHistory.size());

        DrawnBranch without =
                Scenes.branch(new Pose(3, 0, 0), 1).drive(0.5, FULL_TURN).towards(6, 4);
        assertThat(firstRefused(without, 1, 0.3)).isEqualTo(1);
    }

    /** The cones of a straight reach 1.7 m aside. At 70 degrees the conditions need 1.74 m of ray: 1.64 m aside. */
    @Test
    void anEdgeIsCutWhereItsTargetDriftsTooFarAside() {
        DrawnBranch branch = Scenes.branch(Pose.ORIGIN, 1).drive(5, 0).towards(5, 2);
        int refused = firstRefused(branch, 1, 0.3);
        assertThat(refused).isLessThan(branch.size());
        assertThat(Math.toDegrees(Math.atan2(2, 5 - branch.x(refused)))).isBetween(68.0, 75.0);
    }

    @Test
    void aPivotIsFreeAndTheStateAfterItIsChecked() {
        DrawnBranch facing =
                Scenes.branch(Pose.ORIGIN, 1).pivot(Math.PI / 2).drive(1, 0).towards(0, 5);
        assertThat(firstRefused(facing, 1, 0.3)).isEqualTo(facing.size());

        DrawnBranch away = Scenes.branch(Pose.ORIGIN, 1).pivot(-0.5);
        int firstStep = away.size();
        assertThat(firstRefused(away.drive(1, 0).towards(0, 5), 1, 0.3)).isEqualTo(firstStep);
    }

    @Test
    void aTargetUnderTheBodyLiesInTheDirectionOfItsEdge() {
        DrawnBranch passing = Scenes.branch(Pose.ORIGIN, 1).drive(1, 0).towards(1, 0.1);
        assertThat(firstRefused(passing, 1, 0.3)).isEqualTo(passing.size());

        DrawnBranch sideways = Scenes.branch(Pose.ORIGIN, 1).drive(0.1, 0).towards(0.05, 0.2);
        assertThat(firstRefused(sideways, 1, 0.3)).isEqualTo(1);
    }
}
