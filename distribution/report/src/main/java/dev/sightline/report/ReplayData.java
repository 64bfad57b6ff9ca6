package dev.sightline.report;

import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.world.Bounds;
import dev.sightline.perception.geometry.Circle;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The data that a replay page holds and a figure is drawn from. Arrays of points are flat, x then y. Names of constants
 * are in lower case, and a missing number is null in JSON.
 *
 * @param format {@link #FORMAT}, as it was when the page was written
 * @param stage what is fixed from the start
 * @param history what happened
 * @param verdict how it ended; null while the mission goes on
 */
@SuppressWarnings("ArrayRecordComponent") // These records are written and read, never compared.
record ReplayData(
        int format, Stage stage, History history, @Nullable Verdict verdict) {
    static final int FORMAT = 1;

    /** With {@code planOnly}, the motion is the plan's and the cones are what the known map lets one expect. */
    record Stage(
            String name,
            String stack,
            long seed,
            boolean planOnly,
            Bounds bounds,
            Body robot,
            Errand mission,
            List<Obstacle> known,
            List<Obstacle> hidden,
            List<Stay> stays,
            List<Walk> movers) {}

    /** A true mover, with t, x and y for each of its points. */
    record Walk(double radius, double[] txy) {}

    /** A touch of a mover, whose centre was at x, y. */
    record Touch(double t, double x, double y, boolean atFault) {}

    /** When the hidden obstacle at a place in their list is there, if not always. {@code until} is null if it stays. */
    record Stay(int obstacle, double from, @Nullable Double until) {}

    /** A copy of the API's record, which may gain components that stored pages lack. A disc has no footprint. */
    record Body(
            double radius,
            double maxSpeed,
            double maxAccel,
            double maxYawRate,
            double minTurnRadius,
            double @Nullable [] footprint) {
        Body(Robot robot) {
            this(
                    robot.radius(),
                    robot.maxSpeed(),
                    robot.maxAccel(),
                    robot.maxYawRate(),
                    robot.minTurnRadius(),
                    corners(robot.footprint()));
        }

        private static double @Nullable [] corners(Footprint body) {
            return body.corners() == 0
                    ? null
                    : IntStream.range(0, body.corners())
                            .boxed()
                            .flatMapToDouble(i -> DoubleStream.of(body.x(i), body.y(i)))
                            .toArray();
        }
    }

    /** Likewise. */
    record Errand(Pose start, Place goal, double startClearRadius, List<Place> waypoints) {
        Errand(Mission mission) {
            this(
                    mission.start(),
                    new Place(mission.goal()),
                    mission.startClearRadius(),
                    mission.waypoints().stream()
                            .map(waypoint -> new Place(waypoint.place()))
                            .toList());
        }
    }

    /** A goal or a waypoint; {@code heading} is null for any. */
    record Place(
            double x, double y, double tolerance, @Nullable Double heading) {
        Place(Goal goal) {
            this(
                    goal.x(),
                    goal.y(),
                    goal.tolerance(),
                    goal.heading().map(Goal.Heading::angle).orElse(null));
        }
    }

    /** Exactly one of the three shapes is present. Unless it is solid, its kind is {@code pit} or {@code passable}. */
    record Obstacle(
            @Nullable Circle circle,
            double @Nullable [] polygon,
            @Nullable Raster map,
            @Nullable String kind) {}

    /** A map, row by row from the bottom. Each run is {@code 3 * length + kind}: 0 free, 1 occupied, 2 unknown. */
    record Raster(Pose origin, double resolution, int width, int height, int[] runs) {}

    /** A stretch of a mission. The live view gets these one after another, asking for what follows {@code cursor}. */
    record History(
            long cursor,
            Motion motion,
            List<Series> series,
            List<Status> statuses,
            List<Points> cones,
            List<Points> detections,
            List<Points> plans,
            List<Points> trees,
            List<Note> events,
            List<Tracks> tracks) {}

    /** What the robot tracks at a time: for each its x, y, radius, and the x and y of its velocity. */
    record Tracks(double t, double[] values) {}

    /** The robot and its committed stop, with an entry in each array for each frame. */
    record Motion(
            double[] t, double[] x, double[] y, double[] heading, double[] speed, double[] stopX, double[] stopY) {}

    /** A value for each frame, to be drawn on the plot that {@code plot} names. */
    record Series(String plot, String name, double[] values) {}

    /** What the controller does from a time on. */
    record Status(double t, String mode, String reason) {}

    /** A cone's outline, detected points, a plan's line (empty if none was found), or a tree's edges as pairs. */
    record Points(double t, double[] xy) {}

    record Note(double t, String kind, String message) {}

    /** The end. {@code sightings} has the time at which each hidden obstacle was first seen, or null. */
    record Verdict(
            String outcome,
            String message,
            List<RunOutcome.Fact> facts,
            List<@Nullable Double> sightings,
            Blind blind,
            List<Touch> contacts) {}

    /** The centres of the squares that the body swept before the sensor had seen them. */
    record Blind(double side, double[] xy) {}
}
