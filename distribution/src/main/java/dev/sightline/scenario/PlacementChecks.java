package dev.sightline.scenario;

import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.OccupancyGrid.Cell;
import dev.sightline.perception.geometry.Shape;
import java.util.Optional;

/** Checks that the robot can stand at the start and at the goal. */
record PlacementChecks(World world, Mission mission, Findings findings) {
    private static final String START = "mission.start";
    private static final String GOAL = "mission.goal";

    /** What the robot is told must leave room at both ends. */
    void checkKnown(double radius) {
        Pose start = mission.start();
        Goal goal = mission.goal();
        obstruction(start.x(), start.y(), radius).ifPresent(reason -> findings.error(START, reason));
        obstruction(goal.x(), goal.y(), Math.max(0, radius - goal.tolerance()))
                .ifPresent(reason -> findings.error(GOAL, reason));
    }

    /** A hidden obstacle on the goal is a fair test, but one at the start breaks the user's word. */
    void checkHidden(double radius) {
        Pose start = mission.start();
        world.hidden().forEach((path, shapes) -> {
            double gap = shapes.stream()
                    .map(shape -> shape instanceof GridShape map ? new GridShape(map.grid(), false) : shape)
                    .mapToDouble(shape ->
                            Proximity.of(shape, start.x(), start.y(), Math.max(radius, mission.startClearRadius())))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            if (gap < radius) {
                findings.error(START, "the robot would start inside the obstacle " + findings.cite(path));
            } else if (gap < mission.startClearRadius()) {
                findings.warn(
                        "mission.start_clear_radius",
                        findings.cite(path) + " is " + Numbers.brief(gap)
                                + " m from the start, inside the disc that is said to be clear, so the robot may hit it");
            }
        });
    }

    /** Plans keep their clearance, so they may be unable to enter a goal that the body alone would fit. */
    void checkClearance(double radius, double clearance) {
        Goal goal = mission.goal();
        if (obstruction(goal.x(), goal.y(), Math.max(0, radius + clearance - goal.tolerance()))
                .isPresent()) {
            findings.warn(
                    GOAL,
                    "no point within the tolerance keeps the planner's clearance of " + Numbers.brief(clearance)
                            + " m from obstacles, so no path may be found");
        }
    }

    /** Why a point cannot have {@code room} metres around it. */
    private Optional<String> obstruction(double x, double y, double room) {
        String point = "(" + Numbers.brief(x) + ", " + Numbers.brief(y) + ") ";
        return world.bounds()
                .flatMap(bounds -> byWalls(bounds, x, y, room))
                .or(() -> world.known().entrySet().stream()
                        .flatMap(item -> item.getValue().stream()
                                .flatMap(shape -> byShape(shape, item.getKey(), x, y, room).stream()))
                        .findFirst())
                .map(point::concat);
    }

    private static Optional<String> byWalls(Bounds walls, double x, double y, double room) {
        double gap =
                Math.min(Math.min(x - walls.minX(), walls.maxX() - x), Math.min(y - walls.minY(), walls.maxY() - y));
        if (gap < 0) {
            return Optional.of("is out of bounds; expected x from " + Numbers.brief(walls.minX()) + " to "
                    + Numbers.brief(walls.maxX()) + " and y from " + Numbers.brief(walls.minY()) + " to "
                    + Numbers.brief(walls.maxY()));
        }
        return gap < room ? Optional.of(tooNear(gap, "a wall of world.bounds", room)) : Optional.empty();
    }

    private Optional<String> byShape(Shape shape, String path, double x, double y, double room) {
        if (!shape.contains(x, y)) {
            double gap = Proximity.of(shape, x, y, room);
            String what = shape instanceof GridShape ? "a blocked cell of the map " : "the obstacle ";
            return gap < room ? Optional.of(tooNear(gap, what + findings.cite(path), room)) : Optional.empty();
        }
        if (shape instanceof GridShape map && map.grid().cellAt(x, y) == Cell.UNKNOWN) {
            return Optional.of("is in an unknown cell of the map " + findings.cite(path)
                    + "; unknown cells block planning unless the map has 'unknown: free'");
        }
        return Optional.of("is inside " + (shape instanceof GridShape ? "an obstacle of the map " : "the obstacle ")
                + findings.cite(path));
    }

    private static String tooNear(double gap, String what, double room) {
        return "is " + Numbers.brief(gap) + " m from " + what + ", and the robot's body needs " + Numbers.brief(room)
                + " m";
    }
}
