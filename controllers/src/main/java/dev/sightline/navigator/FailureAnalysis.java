package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.api.world.Surface;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the cause of a failed plan, by asking what would have let it succeed. It runs where the planner does. */
final class FailureAnalysis {
    /** A detection stands this far off the known map, m, besides the map's own error, before it is blamed. */
    private static final double UNMAPPED = 0.05;

    private static final double NEARLY = 0.7;

    /** An area this small round the goal, m^2, is the inside of whatever stands there. */
    private static final double INSIDE_AREA = 1;

    /** So is one of any size, if detections make up this share of its rim. */
    private static final double INSIDE_SHARE = 0.5;

    /** Shut places nearer to each other than this are one, m. */
    private static final double SAME_PLACE = 1.5;

    private static final int MOST_PLACES = 4;

    /** The points of a blockage's extent are this far apart, m: less than a door is wide. */
    private static final double EXTENT_SPACING = 0.5;

    /** The start disc is to blame if a plan is found with one of so many body radii, beyond the near blind zone. */
    private static final double AMPLE_START_RADII = 8;

    private final Context context;
    private final Planner planner;
    private final Obstacles known;
    private final double radius;
    private final double keep;

    FailureAnalysis(Context context, Planner planner, Obstacles known) {
        this.context = context;
        this.planner = planner;
        this.known = known;
        radius = BodyShape.of(context.robot().footprint()).halfWidth();
        keep = radius + planner.clearance();
    }

    /**
     * Empty if the obstacles leave a way, and the planner's own message must do.
     *
     * @param place the request's goal, with its whole tolerance
     * @param mapError m by which the known map may be misplaced
     */
    Optional<Blockage> of(PlanRequest failed, Goal place, boolean isGoal, double mapError) {
        var robot = new Point(failed.start().x(), failed.start().y());
        Obstacles obstacles = failed.surroundings().obstacles();
        String name = isGoal ? "the goal" : "it";
        boolean hadWholeDisc = failed.goal().tolerance() >= place.tolerance();
        return byObstacles(obstacles, robot, place, name, mapError)
                .map(cause -> mayBeMisplaced(obstacles, robot, place) ? cause.marginal() : cause)
                .or(() -> startDisc(failed))
                .or(() -> hadWholeDisc ? byReserves(obstacles, robot, place, name, mapError) : Optional.empty());
    }

    /** Whether another fix of the localiser could move the goal out from under what covers it. */
    private boolean mayBeMisplaced(Obstacles obstacles, Point robot, Goal place) {
        return context.noise()
                .localisation()
                .filter(bound -> WidestWay.of(
                                obstacles,
                                robot,
                                place.withTolerance(place.tolerance() + bound.position()),
                                radius,
                                keep)
                        .isOpen())
                .isPresent();
    }

    /** Planners keep some room and up to half of the disc in hand, so a way that has only just enough is of no use to them. */
    private Optional<Blockage> byReserves(Obstacles obstacles, Point robot, Goal place, String name, double mapError) {
        Goal inner = place.withTolerance(place.tolerance() / 2);
        var roomy = WidestWay.of(obstacles, robot, inner, radius, keep + PlanningReserves.CLEARANCE);
        return covered(roomy, obstacles, robot, place, name, mapError)
                .or(() -> byObstacles(obstacles, robot, inner, name, mapError))
                .map(Blockage::marginal);
    }

    private Optional<Blockage> byObstacles(Obstacles obstacles, Point robot, Goal place, String name, double mapError) {
        var way = WidestWay.of(obstacles, robot, place, radius, keep);
        if (mayBeOpen(way, obstacles)) {
            return Optional.empty();
        }
        List<Point> unmapped = unmapped(way.rim(), obstacles, mapError);
        var onMap = WidestWay.of(known, robot, place, radius, keep);
        if (!mayBeOpen(onMap, known) && !isWedged(onMap, robot)) {
            return Optional.of(new Blockage(Blockage.Kind.PERMANENT, byTheMap(onMap, name), List.of()));
        }
        List<Point> shut = unmapped.isEmpty() ? way.narrowest().stream().toList() : unmapped;
        List<Point> places = placesOf(shut, robot, obstacles);
        Optional<Blockage> covered = covered(way, obstacles, robot, place, name, mapError);
        if (covered.isPresent()) {
            return covered;
        }
        if (way.narrowest().isPresent()
                && (isWedged(way, robot)
                        || unmapped.isEmpty()
                        || isAmong(unmapped, way.narrowest().get()))) {
            Point gap = way.narrowest().get();
            return Optional.of(new Blockage(
                    isWedged(way, robot) ? Blockage.Kind.WEDGED : Blockage.Kind.NARROW,
                    tooNarrow(way, obstacles, name),
                    List.of(gap)));
        }
        return places.isEmpty()
                ? Optional.empty()
                : Optional.of(new Blockage(
                        Blockage.Kind.SHUT,
                        "the way is shut at "
                                + places.stream()
                                        .limit(2)
                                        .map(at -> MissionEnd.place(at.x(), at.y()))
                                        .collect(Collectors.joining(" and at "))
                                + (places.size() > 2 ? " and beyond" : "") + " by something that the map does not show",
                        places,
                        alongRim(shut, robot, obstacles, EXTENT_SPACING, shut.size())));
    }

    /**
     * The places of a rim that have less room than the known map gives them. Detections of a misplaced wall take some
     * too, so only those count that lose more than that error, or nearly the most of all.
     */
    private List<Point> unmapped(List<Point> rim, Obstacles obstacles, double mapError) {
        ToDoubleFunction<Point> loss =
                at -> known.distance(at.x(), at.y(), 2 * keep) - obstacles.distance(at.x(), at.y(), 2 * keep);
        double most = rim.stream().mapToDouble(loss).max().orElse(0);
        double least = Math.max(UNMAPPED, Math.min(UNMAPPED + mapError, NEARLY * most));
        return rim.stream().filter(at -> loss.applyAsDouble(at) >= least).toList();
    }

    /** A robot that goes round an obstacle on its goal stops once the unseen rest is about as wide as it needs. */
    private Optional<Blockage> covered(
            WidestWay way, Obstacles obstacles, Point robot, Goal place, String name, double mapError) {
        List<Point> unmapped = way.isOpen() ? List.of() : unmapped(way.rim(), obstacles, mapError);
        boolean enclosed = way.pocketArea() < INSIDE_AREA
                || (unmapped.size() > INSIDE_SHARE * way.rim().size() && isAround(way.rim(), place, robot));
        return placesOf(enclosed ? unmapped : List.of(), robot, obstacles).stream()
                .findFirst()
                .map(at -> new Blockage(Blockage.Kind.SHUT, "a detected obstacle covers " + name, List.of(at)));
    }

    /** The grid can miss the middle of a gap, and cannot judge a body that is smaller than its cells. */
    private boolean mayBeOpen(WidestWay way, Obstacles obstacles) {
        return way.isOpen()
                || way.cellSize() > radius
                || (way.pocketArea() > 0
                        && way.narrowest()
                                .filter(at -> width(obstacles, at) > 2 * keep + way.cellSize() / 2)
                                .isPresent());
    }

    private boolean isWedged(WidestWay way, Point robot) {
        return way.narrowest().filter(gap -> distance(gap, robot) < keep).isPresent();
    }

    private static boolean isAmong(List<Point> points, Point place) {
        return points.stream().anyMatch(point -> distance(point, place) < SAME_PLACE / 2);
    }

    /** Whether a rim lies round the goal, and not round the robot. */
    private static boolean isAround(List<Point> rim, Goal goal, Point robot) {
        return rim.stream()
                        .mapToDouble(at -> distance(at, new Point(goal.x(), goal.y())) - distance(at, robot))
                        .sum()
                < 0;
    }

    private String byTheMap(WidestWay way, String name) {
        if (way.narrowest().isPresent()) {
            return tooNarrow(way, known, name);
        }
        // An outline does not tell a solid block from a closed room.
        return way.pocketArea() < INSIDE_AREA
                ? "a mapped obstacle covers " + name
                : "mapped obstacles cover " + name + " or wall it off";
    }

    private String tooNarrow(WidestWay way, Obstacles obstacles, String name) {
        Point gap = way.narrowest().orElseThrow();
        double width = Math.min(width(obstacles, gap), 2 * keep);
        Optional<String> noise = new SafetyMargins(context)
                .explain(planner.clearance())
                .filter(keys -> width > 2 * (radius + RestingMargin.NUMERICAL + PlanningReserves.CLEARANCE));
        if (way.pocketArea() == 0) {
            return String.format(
                            Locale.ROOT,
                            "an obstacle is too near %s for the body and its clearance of %.2f m",
                            name,
                            planner.clearance())
                    + noise.map("; "::concat).orElse("");
        }
        String at = MissionEnd.place(gap.x(), gap.y());
        return (noise.isPresent() ? "the noise closes the gap at " + at : "the gap at " + at + " is too narrow")
                + String.format(
                        Locale.ROOT,
                        ": it is %.2f m wide, and the body and its clearance need more than %.2f m",
                        width,
                        2 * keep)
                + noise.map("; "::concat).orElse("");
    }

    /** From the nearest surface to the nearest on the other side. */
    private double width(Obstacles obstacles, Point gap) {
        var near = new Surface();
        double[] far = {2 * keep};
        if (!obstacles.nearest(gap.x(), gap.y(), 2 * keep, near)) {
            return 4 * keep;
        }
        obstacles.forEachWithin(gap.x(), gap.y(), 2 * keep, new Surface(), other -> {
            if (other.dx() * near.dx() + other.dy() * near.dy() < 0) {
                far[0] = Math.min(far[0], other.distance());
            }
        });
        return near.distance() + far[0];
    }

    /** One point on the obstacle for each stretch of the rim. */
    private List<Point> placesOf(List<Point> rim, Point robot, Obstacles obstacles) {
        return alongRim(rim, robot, obstacles, SAME_PLACE, MOST_PLACES);
    }

    private List<Point> alongRim(List<Point> rim, Point robot, Obstacles obstacles, double spacing, int most) {
        List<Point> places = new ArrayList<>();
        var surface = new Surface();
        for (Point at : rim.stream()
                .sorted(Comparator.comparingDouble(at -> distance(at, robot)))
                .toList()) {
            if (places.size() < most && obstacles.nearest(at.x(), at.y(), 2 * keep, surface)) {
                var on = new Point(at.x() - surface.dx(), at.y() - surface.dy());
                if (places.stream().allMatch(place -> Math.min(distance(place, at), distance(place, on)) > spacing)) {
                    places.add(on);
                }
            }
        }
        return places;
    }

    private Optional<Blockage> startDisc(PlanRequest failed) {
        Pose start = failed.start().pose();
        double ample = AMPLE_START_RADII * context.robot().radius()
                + SensorSuite.leading(context.views()).minRange();
        if (!isAtStart(context, failed.start()) || context.mission().startClearRadius() >= ample) {
            return Optional.empty();
        }
        SeenSpace disc = new SeenSpace() {
            @Override
            public boolean contains(double x, double y) {
                return start.distanceTo(x, y) < ample;
            }

            @Override
            public double depth(double x, double y, double limit) {
                return Math.max(0, Math.min(limit, ample - start.distanceTo(x, y)));
            }
        };
        var supposed = new PlanRequest(
                failed.start(),
                failed.goal(),
                new Surroundings(
                        failed.surroundings().obstacles(),
                        disc,
                        failed.surroundings().tracks(),
                        failed.surroundings().time()),
                Optional.empty(),
                failed.seed(),
                failed.waypoints());
        // A steered robot may yet see more from farther back.
        Blockage.Kind kind = context.robot().canPivot() ? Blockage.Kind.PERMANENT : Blockage.Kind.WEDGED;
        return planner.plan(supposed)
                .trajectory()
                .filter(plan -> !canLeaveAlong(plan, failed))
                .map(plan -> new Blockage(kind, startDiscTooSmall(context), List.of()));
    }

    /** The control for that trial, which may have succeeded by luck: whether the true disc lets the robot out the same way. */
    private boolean canLeaveAlong(Trajectory plan, PlanRequest failed) {
        Mission mission = context.mission();
        double outside = mission.startClearRadius() + 2 * context.robot().radius();
        return IntStream.range(0, plan.size())
                .filter(row -> mission.start().distanceTo(plan.x(row), plan.y(row)) > outside)
                .limit(1)
                .mapToObj(row -> new PlanRequest(
                        failed.start(),
                        new Goal(plan.x(row), plan.y(row), context.robot().radius()),
                        failed.surroundings(),
                        Optional.empty(),
                        failed.seed(),
                        List.of()))
                .anyMatch(request -> planner.plan(request).trajectory().isPresent());
    }

    /** Whether the body has yet to leave the place where it began. */
    static boolean isAtStart(Context context, RobotState robot) {
        Mission mission = context.mission();
        return mission.start().distanceTo(robot.x(), robot.y())
                < Math.max(mission.startClearRadius(), context.robot().radius());
    }

    static String startDiscTooSmall(Context context) {
        return String.format(
                Locale.ROOT,
                "the start disc is too small: from within mission.start_clear_radius, %.2f m, the sensor cannot see all that the body would sweep to leave it",
                context.mission().startClearRadius());
    }

    private static double distance(Point a, Point b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }
}
