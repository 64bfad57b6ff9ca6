package dev.sightline.navigator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Goal;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WidestWayTest {
    @Test
    void aRobotThatIsWalledInOnALargeMapGetsTheRimOfItsOwnSide() {
        List<Shape> ring = IntStream.range(0, 40)
                .<Shape>mapToObj(i ->
                        new Circle(10 + 2 * Math.cos(i * Math.PI / 20), 10 + 2 * Math.sin(i * Math.PI / 20), 0.2))
                .toList();

        WidestWay way = WidestWay.of(
                ObstacleIndex.of(new Bounds(0, 0, 2000, 2000), ring),
                new Point(10, 10),
                new Goal(40, 40, 0.3),
                0.25,
                0.35);

        assertThat(way.isOpen()).isFalse();
        assertThat(way.cellSize()).isLessThan(0.1);
        assertThat(way.rim()).isNotEmpty().allMatch(at -> Math.hypot(at.x() - 10, at.y() - 10) < 2);
    }
}
