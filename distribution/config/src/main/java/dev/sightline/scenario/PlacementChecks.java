package dev.sightline.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.OccupancyGrid.Cell;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.Optional;

/** Checks that the robot can stand at the start and at the goal. */
final class PlacementChecks {
    private static final String START = "mission.start";
    private static final String GOAL = "mission.goal";
    private static final String CLEAR_RADIUS = "mission.start_clear_radius";

    private final World world;
    private final Diagnostics diagnostics;
    private final Optional<MissionBlock.Start> start;
    private final Optional<MissionBlock.Target> goal;
    private final Optional<Footprint> polygon;

    /** The room that the body needs round its origin at any heading, m. */
    private final double radius;

    PlacementChecks(World world, Diagnostics diagnostics) {
        this.world = world;
        this.diagnostics = diagnostics;
        start = diagnostics.binder().settingsAt(START, MissionBlock.Start.class);
        goal = diagnostics.binder().settingsAt(GOAL, MissionBlock.Target.class);
        polygon = diagnostics
                .binder()
                .settingsAt("robot", RobotBlock.class)
                .map(RobotBlock::body)
                .filter(body -> body.corners() > 0);
        radius = polygon.map(body -> Math.max(0, -new BodyDistance(body).gap(0, 0)))
                .or(() -> diagnostics.number("robot.radius"))
                .orElse(0.0);
    }

    /** What the robot is told must leave room at both ends. */
    void checkKnown() {
        start.flatMap(at -> obstruction(at.x(), at.y(), radius).or(() -> overlap(at)))
                .ifPresent(reason -> diagnostics.error(START, reason));
        goalObstruction(radius).ifPresent(reason -> diagnostics.error(GOAL, reason));
        checkWaypoints();
    }

    private void checkWaypoints() {
        boolean skips = diagnostics
                .binder()
                .valueAt("mission.skip_unreachable")
                .filter(JsonNode::asBoolean)
                .isPresent();
        diagnostics
                .binder()
                .itemsAt("mission.waypoints", MissionBlock.Via.class)
                .forEach((path, at) -> obstruction(at.x(), at.y(), Math.max(0, radius - at.tolerance()))
                        .ifPresent(reason -> {
                            if (skips) {
                                diagnostics.warn(path, reason + ", so it will be skipped");
                            } else {
                                diagnostics.error(path, reason);
                            }
                        }));
    }

    /** A hidden obstacle on the goal is a fair test, but one at the start breaks the user's word. */
    void checkHidden(HeightBand body) {
        start.ifPresent(at -> world.hidden().forEach((path, shapes) -> checkHidden(at, path, shapes)));
        start.ifPresent(at -> world.partial().stream()
                .filter(item -> item.from() == 0 && item.prisms().stream().anyMatch(prism -> prism.stops(body)))
                .forEach(item -> checkHidden(at, item.path(), item.shapes())));
    }

    /** Only the body itself and the stated disc are trusted, and a polygon sweeps more than itself as it turns. */
    void checkRoomToTurn() {
        double clear = diagnostics.number(CLEAR_RADIUS).orElse(0.0);
        polygon.filter(body -> body.radius() > clear)
                .ifPresent(body -> diagnostics.warn(
                        CLEAR_RADIUS,
                        "robot.footprint reaches " + Numbers.brief(body.radius())
                                + " m from the start, beyond the disc that is said to be clear, so the robot can move"
                                + " only if its sensors show it the ground beside the part that sticks out"));
    }

    /** Plans keep their clearance, so they may be unable to enter a goal that the body alone would fit. */
    void checkClearance(double clearance) {
        if (goalObstruction(radius + clearance).isPresent()) {
            diagnostics.warn(
                    GOAL,
                    "no point within the tolerance keeps the planner's clearance of " + Numbers.brief(clearance)
                            + " m from obstacles, so no path may be found");
        }
    }

    private void checkHidden(MissionBlock.Start at, String path, List<Shape> shapes) {
        double clear = diagnostics.number(CLEAR_RADIUS).orElse(0.0);
        double gap = shapes.stream()
                .map(Shape::solid)
                .mapToDouble(shape -> ShapeDistance.of(shape, at.x(), at.y(), Math.max(radius, clear)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        if (gap < radius || overlaps(at, shapes.stream().map(Shape::solid).toList())) {
            diagnostics.error(START, "the robot would start inside the obstacle " + diagnostics.cite(path));
        } else if (gap < clear) {
            diagnostics.warn(
                    CLEAR_RADIUS,
                    diagnostics.cite(path) + " is " + Numbers.brief(gap)
                            + " m from the start, inside the disc that is said to be clear, so the robot may hit it");
        }
    }

    private Optional<String> overlap(MissionBlock.Start at) {
        return overlaps(at, List.of())
                ? Optional.of("robot.footprint would cross a wall of world.bounds")
                : world.known().entrySet().stream()
                        .filter(item -> overlaps(at, item.getValue()))
                        .findFirst()
                        .map(item -> "robot.footprint would overlap the obstacle " + diagnostics.cite(item.getKey()));
    }

    /** Whether a polygonal body overlaps some shapes, or the walls if there are none. */
    private boolean overlaps(MissionBlock.Start at, List<Shape> shapes) {
        if (polygon.isEmpty() || world.bounds().isEmpty()) {
            return false;
        }
        double half = 2 * polygon.get().radius();
        Bounds near = new Bounds(at.x() - half, at.y() - half, at.x() + half, at.y() + half);
        Bounds walls = world.bounds().get();
        if (shapes.isEmpty()) {
            near = new Bounds(
                    Math.max(near.minX(), walls.minX()),
                    Math.max(near.minY(), walls.minY()),
                    Math.min(near.maxX(), walls.maxX()),
                    Math.min(near.maxY(), walls.maxY()));
        }
        return walls.contains(at.x(), at.y())
                && new BodyDistance(polygon.get())
                                .gap(
                                        Pose.fromDegrees(at.x(), at.y(), at.headingDeg()),
                                        ObstacleIndex.of(near, shapes),
                                        0)
                        < 0;
    }

    private Optional<String> goalObstruction(double room) {
        return goal.flatMap(at -> obstruction(at.x(), at.y(), Math.max(0, room - at.tolerance())));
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
            double gap = ShapeDistance.of(shape, x, y, room);
            String what = shape instanceof GridShape ? "a blocked cell of the map " : "the obstacle ";
            return gap < room ? Optional.of(tooNear(gap, what + diagnostics.cite(path), room)) : Optional.empty();
        }
        if (shape instanceof GridShape map && map.grid().cellAt(x, y) == Cell.UNKNOWN) {
            return Optional.of("is in an unknown cell of the map " + diagnostics.cite(path)
                    + "; unknown cells block planning unless the map has 'unknown: free'");
        }
        return Optional.of("is inside " + (shape instanceof GridShape ? "an obstacle of the map " : "the obstacle ")
                + diagnostics.cite(path));
    }

    private static String tooNear(double gap, String what, double room) {
        return "is " + Numbers.brief(gap) + " m from " + what + ", and the robot's body needs " + Numbers.brief(room)
                + " m";
    }
}
