package dev.sightline.planner.steering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReedsSheppSteeringTest {
    private static double length(Pose target) {
        return ReedsSheppSteering.shortest(target.x(), target.y(), target.heading()).stream()
                .mapToDouble(part -> Math.abs(part.length()))
                .sum();
    }

    private static Pose after(Pose from, int turn, double length) {
        return from.compose(
                turn == 0
                        ? new Pose(length, 0, 0)
                        : new Pose(Math.sin(length), turn * (1 - Math.cos(length)), turn * length));
    }

    @Test
    void everyPathEndsAtItsTarget() {
        var random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            var target =
                    new Pose(random.nextDouble(-5, 5), random.nextDouble(-5, 5), random.nextDouble(-Math.PI, Math.PI));
            Pose end = Pose.ORIGIN;
            for (var part : ReedsSheppSteering.shortest(target.x(), target.y(), target.heading())) {
                end = after(end, part.turn(), part.length());
            }
            assertThat(end.distanceTo(target.x(), target.y()) + Math.abs(Angles.wrap(end.heading() - target.heading())))
                    .as("%s", target)
                    .isLessThan(1e-6);
        }
    }

    /** A missing word would show as a pose that is cheaper to reach by way of a neighbour. */
    @Test
    void noFirstMoveLeadsToAShorterPath() {
        var random = new Random(2);
        for (int i = 0; i < 20_000; i++) {
            var target =
                    new Pose(random.nextDouble(-3, 3), random.nextDouble(-3, 3), random.nextDouble(-Math.PI, Math.PI));
            double move = random.nextDouble(-1, 1);
            Pose rest =
                    after(Pose.ORIGIN, random.nextInt(-1, 2), move).inverse().compose(target);
            assertThat(length(target)).as("%s", target).isLessThan(Math.abs(move) + length(rest) + 1e-6);
        }
    }
}
