package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.plan.Rows;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import dev.sightline.api.world.Track;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the robot so slow that it is at rest before a walker can reach it: one who steps out of a shadow or in from beyond
 * the sensor's range, or one whom it tracks.
 *
 * <p>With g the gap to the walker, w the walker's top speed, t the time until the brakes act and a the deceleration, the
 * speed v must satisfy {@code w (t + v / a) + v t + v^2 / (2 a) <= g}. The barrier is the largest such v less the robot's.
 * Where a shadow is too near for any speed the robot may still crawl, or it could never see round the corner.
 */
final class OcclusionConstraint implements BarrierConstraint {
    /** m/s. */
    private static final double CRAWL = 0.08;

    /** From a walker's first showing until there is a track, s. */
    private static final double DETECTION = 0.15;

    /** Plans and the QP keep this share of the speed in hand, so that Gatekeeper need not step in. */
    private static final double RESERVE = 0.1;

    /** The QP looks ahead at places this far apart, m, and slows for them with this share of its braking. */
    private static final double LOOK_STEP = 0.05;

    private static final double BRAKING_SHARE = 0.6;

    /** Shadows are found from the points of a lattice this fine, m, so that nearby poses share the work. */
    private static final double LATTICE = 0.1;

    private record Viewpoint(long column, long row) {}

    private final double walkerSpeed;
    private final double walkerRadius;
    private final double period;
    private final double accel;

    private final double reaction;
    private final double overspeed;
    private final double margin;
    private final double gapAtRange;
    private final Pose mount;
    private final BodyDistance body;
    private final HidingPlaces hidingPlaces;
    private final Map<Viewpoint, List<Point>> found = new HashMap<>();
    private @Nullable Surroundings foundIn;

    OcclusionConstraint(ConstraintsPlugin.OcclusionSettings settings, Context context) {
        walkerSpeed = settings.walkerSpeed();
        walkerRadius = settings.walkerRadius();
        period = context.period();
        Robot robot = context.robot();
        ReliableLimits limits = ReliableLimits.of(context);
        accel = limits.accel();
        reaction = DETECTION + period + limits.responseTime();
        overspeed = 1 + context.noise().speed();
        margin = RestingMargin.of(context.noise(), context.views())
                + context.noise().range();
        FieldOfView view = SensorSuite.leading(context.views());
        mount = view.mount();
        double beyondSensor = mount.distanceTo(0, 0) + robot.radius();
        gapAtRange = view.range() - beyondSensor;

        body = new BodyDistance(robot.footprint());
        // Farther off, a walker allows the top speed.
        double top = overspeed * robot.maxSpeed() / (1 - RESERVE);
        double harmless = walkerSpeed * (reaction + top / accel) + top * (reaction + top / (2 * accel));
        hidingPlaces =
                new HidingPlaces(walkerRadius, Math.min(view.range(), beyondSensor + margin + harmless + walkerRadius));
    }

    /** The positive root of the inequality above; zero if there is none. */
    private double speedFor(double gap) {
        double linear = walkerSpeed + accel * reaction;
        double spare = Math.max(0, gap - margin - walkerSpeed * reaction);
        return (Math.sqrt(linear * linear + 2 * accel * spare) - linear) / overspeed;
    }

    /** The shadows are those from all four corners of the lattice's square that the sensor is in. */
    private double speedAmongShadows(Pose pose, Surroundings world) {
        if (!world.equals(foundIn)) {
            found.clear();
            foundIn = world;
        }
        Pose sensor = pose.compose(mount);
        double gap = gapAtRange;
        body.at(pose);
        for (int corner = 0; corner < 4; corner++) {
            var viewpoint = new Viewpoint(
                    (long) Math.floor(sensor.x() / LATTICE) + corner % 2,
                    (long) Math.floor(sensor.y() / LATTICE) + (corner >> 1));
            for (Point place : found.computeIfAbsent(
                    viewpoint, at -> hidingPlaces.from(at.column() * LATTICE, at.row() * LATTICE, world.obstacles()))) {
                gap = Math.min(gap, body.gap(place.x(), place.y()) - walkerRadius);
            }
        }
        return Math.max(CRAWL, speedFor(gap));
    }

    /** A tracked walker may turn towards the robot from wherever it is by then. */
    private double speedAmongTracks(Pose pose, double time, Surroundings world) {
        double gap = Double.POSITIVE_INFINITY;
        body.at(pose);
        for (Track track : world.tracks()) {
            gap = Math.min(gap, body.gap(track.xAt(time), track.yAt(time)) - track.radius() - track.errorAt(time));
        }
        return world.tracks().isEmpty() ? Double.POSITIVE_INFINITY : speedFor(gap);
    }

    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        return valueAt(surroundings.time(), x, y, heading, speed, surroundings);
    }

    /** It levels off at the crawl, which spares the search for shadows at rest. */
    @Override
    public double valueAt(double time, double x, double y, double heading, double speed, Surroundings surroundings) {
        var pose = new Pose(x, y, heading);
        double shadows = speed == 0 ? CRAWL : speedAmongShadows(pose, surroundings) - Math.abs(speed);
        return Math.min(CRAWL, Math.min(shadows, speedAmongTracks(pose, time, surroundings) - Math.abs(speed)));
    }

    /** Tracks are left to the controller, since they will be elsewhere when the robot comes. */
    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {

        for (int i = from; i < branch.size(); i++) {
            var pose = new Pose(branch.x(i), branch.y(i), branch.heading(i));

            // A robot that cannot be so slow yet brakes as hard as it can, and the controller does the rest.
            double speed = (1 - RESERVE) * speedAmongShadows(pose, surroundings);
            while (!branch.limitSpeed(i, speed)) {
                speed /= 1 - RESERVE;
            }
        }
        return branch.size();
    }

    @Override
    public boolean needsFreeSpeed() {
        return true;
    }

    /** One row, on the acceleration: for the speed from which the robot can brake to what each place ahead allows. */
    @Override
    public void addRows(RobotState state, Dynamics model, Surroundings surroundings, Rows rows) {
        double direction = state.speed() < 0 ? -1 : 1;
        double speed = Math.abs(state.speed());
        double braking = BRAKING_SHARE * accel;
        double step = (speed + accel * period) * period;
        double allowed = Double.POSITIVE_INFINITY;
        for (double ahead = 0;
                2 * braking * (ahead - step - LOOK_STEP) < Math.min(allowed * allowed, speed * speed);
                ahead += Math.max(LOOK_STEP, ahead / 2)) {
            Pose pose = state.pose().compose(new Pose(direction * ahead, 0, 0));
            double there = (1 - RESERVE)
                    * Math.min(
                            speedAmongShadows(pose, surroundings),
                            speedAmongTracks(pose, surroundings.time() + period, surroundings));
            allowed = Math.min(allowed, Math.sqrt(there * there + 2 * braking * Math.max(0, ahead - step - LOOK_STEP)));
        }
        rows.add(-direction, 0, Math.max(-accel, (allowed - speed) / period));
    }
}
