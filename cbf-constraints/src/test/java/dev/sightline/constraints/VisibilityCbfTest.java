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

class VisibilityCbfTest {
    private static final double HALF_VIEW = Math.toRadians(35);
    private static final double DELTA = 1e-5;

    private final Context context = Scenes.context(FieldOfView.fromDegrees(70, 3), 1);
    private final Surroundings world = Scenes.world(context);
    private final VisibilityCbf barrier = new VisibilityCbf(1, context);

    /** As in the paper, the critical point and its direction are held still while the robot moves. */
    @Test
    void theSpeedLimitIsWhereTheLieDerivativeSays() {
        SplittableRandom random = new SplittableRandom(4);
        int limited = 0;
        for (int trial = 0; trial < 300; trial++) {
            double curvature = random.nextDouble(-0.5, 0.5);
            double direction = random.nextDouble(0.75, 2.2) * (random.nextBoolean() ? 1 : -1);
            DrawnBranch branch = Scenes.branch(Pose.ORIGIN, 1).drive(0.1, curvature);
            Pose end = branch.end();
            branch.towards(end.x() + 5 * Math.cos(direction), end.y() + 5 * Math.sin(direction));
            assertThat(barrier.firstRefused(branch, 1, world)).isEqualTo(2);

            double toFrontier =
                    Math.min(3, 3 * Math.sin(HALF_VIEW) / Math.abs(Math.sin(direction - Math.atan2(end.y(), end.x()))));
            double speed = branch.speed(1);
            DoubleUnaryOperator h = time -> {
                Pose at = DrawnBranch.along(end, speed * time, curvature);
                double toReach = (at.distanceTo(
                                        end.x() + toFrontier * Math.cos(direction),
                                        end.y() + toFrontier * Math.sin(direction))
                                - 0.35)
                        / speed;
                return toReach - (Math.abs(at.heading() - direction) - HALF_VIEW) / Scenes.TURN_RATE;
            };
            double psi = (h.applyAsDouble(DELTA) - h.applyAsDouble(-DELTA)) / (2 * DELTA) + h.applyAsDouble(0);
            assertThat(psi).isBetween(-1e-4, speed < 1 ? 1e-4 : Double.MAX_VALUE);
            limited += speed < 1 ? 1 : 0;
        }
        assertThat(limited).isBetween(30, 270);
    }

    @Test
    void aCriticalPointInViewTakesNoTimeToTurnTo() {
        DrawnBranch branch = Scenes.branch(Pose.ORIGIN, 1).drive(1, 0).towards(9, 4);
        assertThat(barrier.firstRefused(branch, 1, world)).isEqualTo(branch.size());
        assertThat(branch.slowest()).isEqualTo(1);
    }
}
