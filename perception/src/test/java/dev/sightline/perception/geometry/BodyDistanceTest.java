package dev.sightline.perception.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BodyDistanceTest {
    private static final Footprint FORK =
            Footprint.polygon(0.6, 0.3, -0.3, 0.3, -0.3, -0.2, 0.6, -0.2, 0.6, -0.1, 0.1, -0.1, 0.1, 0.2, 0.6, 0.2);

    @Test
    void theGapIsTheLeastOverAFineSamplingOfTheOutline() {
        Obstacles world = ObstacleIndex.of(
                new Bounds(-3, -3, 3, 3),
                List.of(
                        new Circle(1, 1, 0.3),
                        new Circle(-1, 0, 0.01),
                        new Polygon(List.of(new Point(0, -1), new Point(1.5, -1.2), new Point(0.5, -2)))));
        var body = new BodyDistance(FORK);
        var random = new Random(1);
        int overlaps = 0;
        for (int i = 0; i < 600; i++) {
            var pose = new Pose(random.nextDouble(-2.8, 2.8), random.nextDouble(-2.8, 2.8), random.nextDouble(-4, 4));
            var outline = new Path2D.Double();
            double least = 1;
            outline.moveTo(
                    pose.compose(new Pose(FORK.x(0), FORK.y(0), 0)).x(),
                    pose.compose(new Pose(FORK.x(0), FORK.y(0), 0)).y());
            for (int corner = 0; corner < FORK.corners(); corner++) {
                int next = (corner + 1) % FORK.corners();
                for (int step = 0; step <= 500; step++) {
                    Pose at = pose.compose(new Pose(
                            FORK.x(corner) + step * (FORK.x(next) - FORK.x(corner)) / 500,
                            FORK.y(corner) + step * (FORK.y(next) - FORK.y(corner)) / 500,
                            0));
                    outline.lineTo(at.x(), at.y());
                    least = world.distance(at.x(), at.y(), least);
                }
            }
            double gap = body.gap(pose, world, 1);
            if (least < 0.001 || outline.contains(-1, 0)) {
                overlaps += gap < 0 ? 1 : 0;
                assertThat(gap).as("%s", pose).isLessThan(0.001);
            } else {
                assertThat(gap).as("%s", pose).isCloseTo(least, within(0.001));
            }
        }
        assertThat(overlaps).isGreaterThan(100);
    }
}
