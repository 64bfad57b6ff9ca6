package dev.sightline.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.testing.internal.DrawnBranch;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SightConstraintTest {
    /** Metres of a branch that sight allows. */
    private static double allowed(DrawnBranch branch, FieldOfView view, double startClearRadius, Shape... known) {
        Context context = Scenes.context(view, startClearRadius);
        return branch.arc(new SightConstraint(context).firstRefused(branch, 1, Scenes.world(context, known)) - 1);
    }

    private static DrawnBranch straight(double metres) {
        return Scenes.branch(Pose.ORIGIN, 1).drive(metres, 0);
    }

    /** A disc keeps its inner flank in view on turns of radius r / (1 - cos(fov / 2)) or more, at any speed. */
    @ParameterizedTest
    @ValueSource(doubles = {45, 70, 100})
    void aSteadyTurnNeedsTheRadiusThatKeepsTheFlankInView(double fovDeg) {
        FieldOfView view = FieldOfView.fromDegrees(fovDeg, 3);
        double least = 0.25 / (1 - Math.cos(view.angle() / 2));
        assertThat(allowed(straight(2).drive(5 * least, 1 / (1.35 * least)), view, 1))
                .isCloseTo(2 + 5 * least, within(1e-6));
        assertThat(allowed(straight(2).drive(5 * least, 1 / (0.98 * least)), view, 1))
                .isLessThan(2 + 4 * least);
    }

    @Test
    void aShortRangeSlowsTheRobotUntilItCanStopInView() {
        DrawnBranch far = straight(5);
        DrawnBranch near = straight(5);
        assertThat(allowed(far, FieldOfView.fromDegrees(90, 3), 1.5)).isCloseTo(5, within(1e-6));
        assertThat(allowed(near, FieldOfView.fromDegrees(90, 1), 1)).isCloseTo(5, within(1e-6));
        assertThat(far.slowest()).isEqualTo(1);
        assertThat(near.speed(25)).isBetween(0.6, Math.sqrt(2 * 0.5 * (1 - 0.25)));
    }

    @Test
    void aCornerHidesWhatAnOpenApproachWouldShowUntilTheRobotLooks() {
        FieldOfView view = FieldOfView.fromDegrees(70, 3);
        Shape block = new Polygon(List.of(new Point(1, 0.4), new Point(3.6, 0.4), new Point(3.6, 5), new Point(1, 5)));
        assertThat(allowed(straight(4).pivot(Math.PI / 2).drive(2, 0), view, 1)).isCloseTo(6, within(1e-6));
        assertThat(allowed(straight(4).pivot(Math.PI / 2).drive(2, 0), view, 1, block))
                .isLessThan(4.5);
        assertThat(allowed(straight(4).pivot(Math.PI / 2 + 0.6).pivot(-0.6).drive(2, 0), view, 1, block))
                .isCloseTo(6, within(1e-6));
    }

    @Test
    void theFirstMoveNeedsSeenSpaceBesideTheBody() {
        FieldOfView view = FieldOfView.fromDegrees(45, 3);
        assertThat(allowed(straight(3), view, 0.4)).isLessThan(0.4);
        assertThat(allowed(straight(3), view, 1)).isCloseTo(3, within(1e-6));
    }

    @Test
    void theMountingPoseCounts() {
        double angle = Math.toRadians(70);
        assertThat(allowed(straight(5), new FieldOfView(angle, 3, 0.3, new Pose(0.2, 0.05, 0)), 1.2))
                .isCloseTo(5, within(1e-6));
        assertThat(allowed(straight(5), new FieldOfView(angle, 3, 0, Pose.fromDegrees(0, 0, 33)), 1.2))
                .isLessThan(1.3);
        // Mounted on the left flank, it keeps a left turn in view that a central camera loses.
        FieldOfView left = new FieldOfView(angle, 3, 0, new Pose(0, 0.25, 0));
        assertThat(allowed(straight(2).drive(4, 1), left, 1.2)).isCloseTo(6, within(1e-6));
        assertThat(allowed(straight(2).drive(4, -1), left, 1.2)).isLessThan(5);
    }
}
