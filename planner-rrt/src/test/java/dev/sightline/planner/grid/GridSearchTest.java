package dev.sightline.planner.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridSearchTest {
    private static final double KEEP = 0.35;
    private static final GridSearch.Settings UNIFORM = new GridSearch.Settings(0.28, 0, 1, 1);
    private static final GridSearch.Settings QUADTREE = new GridSearch.Settings(0.28, 2, 1, 1);
    private static final Bounds FIELD = new Bounds(-1000, -1000, 1000, 1000);

    private static GridSearch search(
            GridSearch.Settings settings, Bounds bounds, List<Shape> shapes, Point start, Point goal) {
        return new GridSearch(
                new FreeSpace(ObstacleIndex.of(bounds, shapes), KEEP, 0.5),
                settings,
                new GridCache(),
                start,
                new Goal(goal.x(), goal.y(), 0.2));
    }

    private static Shape wall(Pose frame, double x, double fromY, double toY) {
        return new Polygon(
                Stream.of(new Point(x, fromY), new Point(x + 0.02, fromY), new Point(x + 0.02, toY), new Point(x, toY))
                        .map(corner -> Frames.shifted(corner, frame))
                        .toList());
    }

    private static double length(List<Point> route) {
        return IntStream.range(1, route.size())
                .mapToDouble(i -> Math.hypot(
                        route.get(i).x() - route.get(i - 1).x(),
                        route.get(i).y() - route.get(i - 1).y()))
                .sum();
    }

    @Test
    void coarseCellsHideNoDoorThatAUniformGridFinds() {
        var random = new SplittableRandom(1);
        var bounds = new Bounds(-15, -15, 15, 15);
        for (int trial = 0; trial < 100; trial++) {
            var frame = new Pose(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(Math.PI));
            double half = KEEP + random.nextDouble(0.1, 0.4);
            List<Shape> walls = List.of(wall(frame, 0, -9, -half), wall(frame, 0, half, 9));
            Point start = Frames.shifted(new Point(-3, random.nextDouble(-2, 2)), frame);
            Point goal = Frames.shifted(new Point(3, random.nextDouble(-2, 2)), frame);

            double expected =
                    length(search(UNIFORM, bounds, walls, start, goal).route(Double.POSITIVE_INFINITY, false));

            assertThat(length(search(QUADTREE, bounds, walls, start, goal).route(Double.POSITIVE_INFINITY, false)))
                    .as("a door of %.2f m at %s", 2 * half, frame)
                    .isBetween(5.5, expected + 2);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClosetInAHugeFieldEndsTheSearchFromEitherSide(boolean holdsTheGoal) {
        List<Shape> closet = IntStream.range(0, 4)
                .mapToObj(side -> wall(new Pose(0, 0, side * Math.PI / 2), 2, -2.02, 2.02))
                .toList();
        var inside = new Point(0, 0);
        var outside = new Point(20, 5);
        GridSearch search =
                search(QUADTREE, FIELD, closet, holdsTheGoal ? outside : inside, holdsTheGoal ? inside : outside);

        assertThat(search.route(Double.POSITIVE_INFINITY, false)).isEmpty();
        assertThat(search.isGoalWalledIn()).isEqualTo(holdsTheGoal);
        assertThat(search.explored().size()).isLessThan(500);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void aKeptGridGivesTheRouteOfANewOneWhileObstaclesComeAndGo(int levels) {
        var random = new SplittableRandom(levels);
        var obstacles = ObstacleIndex.of(new Bounds(-10, -10, 10, 10), List.of(wall(Pose.ORIGIN, 0, -4, 4)));
        var settings = new GridSearch.Settings(0.28, levels, 1, 1);
        var kept = new GridCache();
        Deque<Point> points = new ArrayDeque<>();
        for (int round = 0; round < 200; round++) {
            points.addLast(anywhere(random));
            obstacles.add(points.getLast());
            if (points.size() > 30) {
                obstacles.remove(points.removeFirst());
            }
            var space = new FreeSpace(obstacles.copy(), KEEP, 0.5);
            Point start = anywhere(random);
            var goal = new Goal(-start.x(), -start.y(), 0.2);

            assertThat(new GridSearch(space, settings, kept, start, goal).route(Double.POSITIVE_INFINITY, false))
                    .as("round %d", round)
                    .isEqualTo(new GridSearch(space, settings, new GridCache(), start, goal)
                            .route(Double.POSITIVE_INFINITY, false));
        }
    }

    @Test
    void aKeptGridIsNotUsedForAnotherWorld() {
        var bounds = new Bounds(-10, -10, 10, 10);
        var settings = new GridSearch.Settings(0.28, 3, 1, 1);
        var kept = new GridCache();
        var shut = new FreeSpace(ObstacleIndex.of(bounds, List.of(wall(Pose.ORIGIN, 0, -11, 11))), KEEP, 0.5);
        var open = new FreeSpace(ObstacleIndex.of(bounds, List.of()), KEEP, 0.5);
        var start = new Point(-5, 0);
        var goal = new Goal(5, 0, 0.2);

        assertThat(new GridSearch(shut, settings, kept, start, goal).route(Double.POSITIVE_INFINITY, false))
                .isEmpty();
        assertThat(new GridSearch(open, settings, kept, start, goal).route(Double.POSITIVE_INFINITY, false))
                .isNotEmpty();
    }

    private static Point anywhere(SplittableRandom random) {
        return new Point(random.nextDouble(-9, 9), random.nextDouble(-9, 9));
    }

    @Test
    void aSearchGoesNoFartherThanItsCostAllows() {
        GridSearch search =
                search(QUADTREE, FIELD, List.of(wall(Pose.ORIGIN, 0, -50, 50)), new Point(-3, 0), new Point(3, 0));

        assertThat(search.route(10, false)).isEmpty();
        assertThat(search.explored().size()).isLessThan(500);
    }
}
