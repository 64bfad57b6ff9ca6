package dev.sightline.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.testing.internal.DrawnBranch;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.Polygon;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollisionCbfTest {
    private static final double KEEP = 0.35;
    private static final double DELTA = 1e-4;

    private final Context context = Scenes.context(FieldOfView.fromDegrees(70, 3), 1);
    private final CollisionCbf barrier = new CollisionCbf(new ConstraintsPlugin.CollisionSettings(4, 4, 5), context);
    private final SplittableRandom random = new SplittableRandom(3);

    /** A disc of some radius whose top is at the origin, or for zero a wall along the x axis. */
    private Surroundings floor(double radius) {
        return Scenes.world(
                context,
                radius > 0
                        ? new Circle(0, -radius, radius)
                        : new Polygon(List.of(new Point(-20, 0), new Point(20, 0), new Point(0, -20))));
    }

    private static double toCore(double x, double y, double radius) {
        return radius > 0 ? Math.hypot(x, y + radius) : y;
    }

    /** The speed is lowered to just where psi or psi1, taken by finite differences along the arc, reaches zero. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 1})
    void theSpeedLimitIsWhereTheLieDerivativesSay(double radius) {
        Surroundings world = floor(radius);
        int limited = 0;
        for (int trial = 0; trial < 300; trial++) {
            double curvature = random.nextDouble(-0.5, 0.5);
            DrawnBranch branch = Scenes.branch(
                            new Pose(
                                    random.nextDouble(-0.5, 0.5),
                                    random.nextDouble(0.55, 1.2),
                                    random.nextDouble(-3, 3)),
                            1)
                    .drive(0.1, curvature);
            assertThat(barrier.firstRefused(branch, 1, world)).isEqualTo(2);
            DoubleUnaryOperator h = time -> {
                Pose at = DrawnBranch.along(branch.end(), branch.speed(1) * time, curvature);
                return Math.pow(toCore(at.x(), at.y(), radius), 2) - Math.pow(radius + KEEP, 2);
            };
            double now = h.applyAsDouble(0);
            double rate = (h.applyAsDouble(DELTA) - h.applyAsDouble(-DELTA)) / (2 * DELTA);
            double bend = (h.applyAsDouble(DELTA) - 2 * now + h.applyAsDouble(-DELTA)) / (DELTA * DELTA);
            double least = Math.min(bend + 4 * rate + 4 * now, rate + 2 * now);
            assertThat(least).isBetween(-1e-4, branch.speed(1) < 1 ? 1e-4 : Double.MAX_VALUE);
            limited += branch.speed(1) < 1 ? 1 : 0;
        }
        assertThat(limited).isBetween(30, 270);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 1})
    void aRowIsTheDerivativeOfTheBrakingBarrier(double radius) {
        Surroundings world = floor(radius);
        ToDoubleFunction<double[]> psi1 = s -> {
            double gap = toCore(s[0], s[1], radius) - radius - KEEP;
            double rate = s[3]
                    * (toCore(s[0] + DELTA * Math.cos(s[2]), s[1] + DELTA * Math.sin(s[2]), radius)
                            - toCore(s[0] - DELTA * Math.cos(s[2]), s[1] - DELTA * Math.sin(s[2]), radius))
                    / (2 * DELTA);
            return rate + Math.sqrt(2 * 0.45 * gap + 0.05 * 0.05) - 0.05;
        };
        for (int trial = 0; trial < 200; trial++) {
            double[] state = {
                random.nextDouble(-0.2, 0.2),
                random.nextDouble(0.4, 0.7),
                random.nextDouble(-3, 3),
                random.nextDouble(0.5, 1)
            };
            double accel = random.nextDouble(-0.5, 0.5);
            double yawRate = random.nextDouble(-0.5, 0.5);
            List<Double> rows = new ArrayList<>();
            barrier.addRows(
                    new RobotState(state[0], state[1], state[2], state[3]),
                    context.dynamics(),
                    world,
                    (a, w, b) -> rows.add(a * accel + w * yawRate + b));
            double[] later = state.clone();
            double[] earlier = state.clone();
            context.dynamics().step(later, accel, yawRate, DELTA);
            context.dynamics().step(earlier, accel, yawRate, -DELTA);
            assertThat(rows).hasSize(1);
            assertThat(rows.get(0))
                    .isCloseTo(
                            (psi1.applyAsDouble(later) - psi1.applyAsDouble(earlier)) / (2 * DELTA)
                                    + 5 * psi1.applyAsDouble(state),
                            within(1e-4));
        }
    }

    @Test
    void everyNearbyObstacleGivesARow() {
        Surroundings world = Scenes.world(
                context, new Circle(1, 0, 0.1), new Circle(0, 1, 0.1), new Circle(0, -1, 0.1), new Circle(9, 9, 0.1));
        List<Double> rows = new ArrayList<>();
        barrier.addRows(new RobotState(0, 0, 0, 1), context.dynamics(), world, (a, w, b) -> rows.add(b));
        assertThat(rows).hasSize(3);
    }

    @Test
    void anEdgeIsCutBeforeTheClearanceButMayLeaveIt() {
        for (BarrierConstraint constraint : List.of(barrier, new CollisionCheck(context))) {
            DrawnBranch into = Scenes.branch(new Pose(0, 1, -Math.PI / 2), 1).drive(1, 0);
            assertThat(into.y(constraint.firstRefused(into, 1, floor(0)) - 1)).isCloseTo(0.4, within(1e-9));
            DrawnBranch out = Scenes.branch(new Pose(0, 0.27, 0.3), 1).drive(1, 0);
            assertThat(constraint.firstRefused(out, 1, floor(0))).isEqualTo(out.size());
            assertThat(constraint.firstRefused(
                            Scenes.branch(new Pose(0, 0.27, -0.05), 1).drive(1, 0), 1, floor(0)))
                    .isEqualTo(1);
        }
    }

    @Test
    void gainsThatMakeNoBarrierAreRefused() {
        assertThatThrownBy(() -> new ConstraintsPlugin.CollisionSettings(2, 4, 5))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("gamma1^2 / 4");
    }
}
