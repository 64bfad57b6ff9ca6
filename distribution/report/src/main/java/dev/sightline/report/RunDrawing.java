package dev.sightline.report;

import static java.util.stream.Collectors.joining;

import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.report.ReplayData.History;
import dev.sightline.report.ReplayData.Motion;
import dev.sightline.report.ReplayData.Obstacle;
import dev.sightline.report.ReplayData.Points;
import dev.sightline.report.ReplayData.Raster;
import dev.sightline.report.ReplayData.Stage;
import dev.sightline.report.ReplayData.Verdict;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;

/** Draws a whole run as one still map, in metres with y upwards. */
final class RunDrawing {
    private static final int MAX_CONES = 400;
    private static final int SHADES = 16;

    /** Times in a replay are rounded to this, s. */
    private static final double TIME_ROUNDING = 0.001;

    private final Stage stage;
    private final History history;
    private final Verdict verdict;
    private final Svg svg;
    private final double pixel;
    private final Set<MarkStyle> used;

    /** Each mark that it draws is added to {@code used}, for the legend. */
    RunDrawing(ReplayData replay, Svg svg, double pixel, Set<MarkStyle> used) {
        this.stage = replay.stage();
        this.history = replay.history();
        this.verdict = Objects.requireNonNull(replay.verdict());
        this.svg = svg;
        this.pixel = pixel;
        this.used = used;
    }

    /** The sensor's view is that at the first detection, or else at the start. Colours run up to {@code topSpeed}. */
    void draw(double topSpeed) {
        OptionalDouble firstSight = verdict.sightings().stream()
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .min();
        drawSeenSpace();
        drawTree();
        history.cones().stream()
                .filter(cone -> cone.t() >= firstSight.orElse(0) - TIME_ROUNDING)
                .findFirst()
                .ifPresent(cone -> put(Svg.polygon(cone.xy()), MarkStyle.CONE));
        drawObstacles();
        stage.mission().waypoints().forEach(waypoint -> drawPlace(waypoint, MarkStyle.WAYPOINT));
        drawPlace(stage.mission().goal(), MarkStyle.GOAL);
        if (!stage.planOnly() && !history.plans().isEmpty()) {
            put(Svg.line(history.plans().get(0).xy()), MarkStyle.PLAN);
        }
        drawPath(topSpeed);
        drawBody(stage.mission().start());
        firstSight.ifPresent(time -> drawBody(poseAt(time)));
        Pose end = poseAt(Double.POSITIVE_INFINITY);
        drawBody(end);
        put(squares(verdict.blind().xy(), verdict.blind().side()), MarkStyle.BLIND);
        if (verdict.outcome().equals(PageText.lowerCase(Outcome.COLLISION))) {
            put(cross(end.x(), end.y(), 6 * pixel), MarkStyle.COLLISION);
        }
    }

    /** A heading is a line from the centre out through the rim. */
    private void drawPlace(ReplayData.Place place, MarkStyle style) {
        double radius = Math.max(place.tolerance(), 3 * pixel);
        Double heading = place.heading();
        double length = radius + 6 * pixel;
        put(
                Svg.disc(place.x(), place.y(), radius)
                        + (heading == null
                                ? ""
                                : Svg.line(
                                        place.x(),
                                        place.y(),
                                        place.x() + length * Math.cos(heading),
                                        place.y() + length * Math.sin(heading))),
                style);
    }

    static String cross(double x, double y, double arm) {
        return Svg.line(x - arm, y - arm, x + arm, y + arm) + Svg.line(x - arm, y + arm, x + arm, y - arm);
    }

    private void drawSeenSpace() {
        Bounds bounds = stage.bounds();
        String walls = Svg.box(bounds.minX(), bounds.minY(), bounds.width(), bounds.height());
        List<Points> cones = history.cones();
        if (!cones.isEmpty()) {
            Pose start = stage.mission().start();
            StringBuilder seen = new StringBuilder(
                    Svg.disc(start.x(), start.y(), stage.mission().startClearRadius()));
            for (int i = 0; i < cones.size(); i += 1 + cones.size() / MAX_CONES) {
                seen.append(Svg.polygon(cones.get(i).xy()));
            }
            put(walls, MarkStyle.UNSEEN);
            put(seen.toString(), MarkStyle.SEEN);
        }
        put(walls, MarkStyle.RULE);
    }

    /** The last tree, for a plan or where the search is what failed. */
    private void drawTree() {
        boolean wanted = stage.planOnly() || verdict.outcome().equals(PageText.lowerCase(Outcome.NO_PATH));
        if (wanted && !history.trees().isEmpty()) {
            double[] ends = history.trees().get(history.trees().size() - 1).xy();
            StringBuilder edges = new StringBuilder();
            for (int i = 0; i < ends.length; i += 4) {
                edges.append(Svg.line(ends, i, i + 4));
            }
            put(edges.toString(), MarkStyle.TREE);
        }
    }

    private void drawObstacles() {
        stage.known().forEach(obstacle -> drawObstacle(obstacle, MarkStyle.KNOWN));
        for (int i = 0; i < stage.hidden().size(); i++) {
            Obstacle obstacle = stage.hidden().get(i);
            boolean seen = i < verdict.sightings().size() && verdict.sightings().get(i) != null;
            drawObstacle(
                    obstacle,
                    switch (String.valueOf(obstacle.kind())) {
                        case "pit" -> MarkStyle.PIT;
                        case "passable" -> MarkStyle.PASSABLE;
                        default -> seen && obstacle.map() == null ? MarkStyle.DETECTED : MarkStyle.UNDETECTED;
                    });
        }
        // On a rover or a hidden map, the points are all there is to show of what was found.
        if (!used.contains(MarkStyle.DETECTED)) {
            put(
                    history.detections().stream()
                            .map(batch -> squares(batch.xy(), 1.5 * pixel))
                            .collect(joining()),
                    MarkStyle.POINTS);
        }
    }

    private void drawObstacle(Obstacle obstacle, MarkStyle mark) {
        Circle circle = obstacle.circle();
        Raster map = obstacle.map();
        if (circle != null) {
            put(Svg.disc(circle.x(), circle.y(), circle.radius()), mark);
        } else if (map != null) {
            Pose origin = map.origin();
            String placing = "translate(%s %s) rotate(%s) scale(%s)"
                    .formatted(origin.x(), origin.y(), Math.toDegrees(origin.heading()), map.resolution());
            svg.open("g", "transform", placing);
            if (mark == MarkStyle.KNOWN) {
                put(cells(map, StageBuilder.UNKNOWN), MarkStyle.UNMAPPED, 0);
            }
            put(cells(map, StageBuilder.OCCUPIED), mark, 0);
            svg.close("g");
        } else {
            put(Svg.polygon(Objects.requireNonNull(obstacle.polygon())), mark);
        }
    }

    /** A box for each stretch of a row whose cells are of one kind. */
    private static String cells(Raster map, int kind) {
        StringBuilder boxes = new StringBuilder();
        int cell = 0;
        for (int run : map.runs()) {
            int end = cell + run / StageBuilder.KINDS;
            while (cell < end) {
                int row = cell / map.width();
                int length = Math.min(end, (row + 1) * map.width()) - cell;
                if (run % StageBuilder.KINDS == kind) {
                    boxes.append(Svg.box(cell % map.width(), row, length, 1));
                }
                cell += length;
            }
        }
        return boxes.toString();
    }

    private void drawPath(double topSpeed) {
        Motion motion = history.motion();
        Polyline line = new Polyline();
        int[] shades = new int[motion.t().length];
        for (int i = 0; i < shades.length; i++) {
            line.add(motion.x()[i], motion.y()[i]);
            shades[i] = (int) Math.round(SHADES * Math.min(1, Math.abs(motion.speed()[i]) / topSpeed));
        }
        double[] xy = line.points();
        svg.open("g", "fill", "none", "stroke-linecap", "round", "stroke-width", 3.4 * pixel);
        put(Svg.line(xy), MarkStyle.CASING);
        int from = 0;
        for (int to = 1; to < shades.length; to++) {
            if (shades[to] != shades[from] || to == shades.length - 1) {
                String colour = Palette.speed((double) shades[from] / SHADES);
                svg.empty("path", "stroke", colour, "d", Svg.line(xy, 2 * from, 2 * to + 2));
                from = to;
            }
        }
        svg.close("g");
    }

    private void drawBody(Pose pose) {
        double[] corners = stage.robot().footprint();
        String outline = Svg.disc(pose.x(), pose.y(), stage.robot().radius());
        double length = stage.robot().radius();
        if (corners != null) {
            Polyline placed = new Polyline();
            for (int i = 0; i < corners.length; i += 2) {
                Pose corner = pose.compose(new Pose(corners[i], corners[i + 1], 0));
                placed.add(corner.x(), corner.y());
            }
            outline = Svg.polygon(placed.points());
            length = Footprint.polygon(corners).extent(0);
        }
        Pose nose = pose.compose(new Pose(length, 0, 0));
        put(outline + Svg.line(pose.x(), pose.y(), nose.x(), nose.y()), MarkStyle.BODY);
    }

    private Pose poseAt(double time) {
        Motion motion = history.motion();
        int frame = motion.t().length - 1;
        while (frame >= 0 && motion.t()[frame] > time + TIME_ROUNDING) {
            frame--;
        }
        return frame < 0
                ? stage.mission().start()
                : new Pose(motion.x()[frame], motion.y()[frame], motion.heading()[frame]);
    }

    private static String squares(double[] centres, double side) {
        StringBuilder boxes = new StringBuilder();
        for (int i = 0; i < centres.length; i += 2) {
            boxes.append(Svg.box(centres[i] - side / 2, centres[i + 1] - side / 2, side, side));
        }
        return boxes.toString();
    }

    private void put(String data, MarkStyle mark) {
        put(data, mark, pixel);
    }

    /** A unit of zero leaves the outline off, which would show the seams between a map's rows. */
    private void put(String data, MarkStyle mark, double unit) {
        if (!data.isEmpty()) {
            used.add(mark);
            svg.path(data, mark, unit);
        }
    }
}
