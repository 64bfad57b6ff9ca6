package dev.sightline.soak;

import dev.sightline.api.SetupException;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.navigator.WidestWay;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.scenario.Scenario;
import dev.sightline.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Draws a soak's goals, and the obstacles that come and go, and says what is truly within reach. */
final class ChangingWorld {
    /** An obstacle appears this often, s, and stays for a time between the next two. */
    private static final double ARRIVAL_PERIOD = 10;

    private static final double LEAST_STAY = 20;
    private static final double MOST_STAY = 300;

    /** The range of an obstacle's radius, m. */
    private static final double LEAST_RADIUS = 0.1;

    private static final double MOST_RADIUS = 0.5;

    /** The share of the obstacles that are put on the robot's plan. The rest go anywhere. */
    private static final double IN_THE_WAY = 0.5;

    /** The share of the goals that have a heading. */
    private static final double WITH_HEADING = 0.5;

    private static final double HEADING_TOLERANCE = Math.toRadians(5);

    private static final int MOST_DRAWS = 1000;

    private record Placed(Circle disc, double until) {}

    private final Scenario scenario;
    private final Simulation simulation;
    private final SplittableRandom random;

    /** Only copies are asked, so that its cache does not grow and count towards the heap. */
    private final ObstacleIndex known;

    private final double keep;
    private final List<Placed> placed = new ArrayList<>();
    private double nextArrival;

    ChangingWorld(Scenario scenario, Simulation simulation, double clearance, SplittableRandom random) {
        this.scenario = scenario;
        this.simulation = simulation;
        this.random = random;
        known = ObstacleIndex.of(scenario.bounds(), scenario.known());
        keep = scenario.context().robot().radius() + clearance;
    }

    /** A goal to which the known map has a way. An obstacle may stand on it. */
    Goal drawGoal() {
        Obstacles map = known.copy();
        Pose start = scenario.context().mission().start();
        for (int draws = 0; draws < MOST_DRAWS; draws++) {
            Point at = anywhere();
            var goal =
                    new Goal(at.x(), at.y(), scenario.context().mission().goal().tolerance());
            if (map.distance(at.x(), at.y(), keep) >= keep && hasWay(map, start, goal)) {
                return random.nextDouble() < WITH_HEADING
                        ? goal.facing(random.nextDouble(-Math.PI, Math.PI), HEADING_TOLERANCE)
                        : goal;
            }
        }
        throw new SetupException("the known map leaves the robot too little room to draw goals in");
    }

    /** Whether the known map, with the drawn obstacles that are there now, has a way with the planner's clearance. */
    boolean isReachable(Goal goal) {
        List<Shape> shapes = Stream.concat(
                        scenario.known().stream(), placed.stream().map(Placed::disc))
                .toList();
        return hasWay(
                ObstacleIndex.of(scenario.bounds(), shapes),
                simulation.trueState().pose(),
                goal);
    }

    private boolean hasWay(Obstacles obstacles, Pose from, Goal goal) {
        return WidestWay.of(
                        obstacles,
                        new Point(from.x(), from.y()),
                        goal,
                        scenario.context().robot().radius(),
                        keep)
                .isOpen();
    }

    /** Obstacles appear only beyond the sensor's range: one that drops in front of a moving robot cannot be avoided. */
    void advance(double time, Optional<Trajectory> plan) {
        placed.removeIf(item -> item.until() <= time);
        if (time < nextArrival) {
            return;
        }
        nextArrival = time + ARRIVAL_PERIOD;
        double radius = random.nextDouble(LEAST_RADIUS, MOST_RADIUS);
        Point at = plan.filter(any -> random.nextDouble() < IN_THE_WAY)
                .map(path -> path.state(random.nextInt(path.size())))
                .map(row -> new Point(row.x(), row.y()))
                .orElseGet(this::anywhere);
        if (simulation.trueState().pose().distanceTo(at.x(), at.y())
                > scenario.context().view().range() + radius + keep) {
            var item = new Placed(new Circle(at.x(), at.y(), radius), time + random.nextDouble(LEAST_STAY, MOST_STAY));
            placed.add(item);
            simulation.schedule(item.disc(), time, item.until());
        }
    }

    private Point anywhere() {
        Bounds walls = scenario.bounds();
        return new Point(random.nextDouble(walls.minX(), walls.maxX()), random.nextDouble(walls.minY(), walls.maxY()));
    }
}
