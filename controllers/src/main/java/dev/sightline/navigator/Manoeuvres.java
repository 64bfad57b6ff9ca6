package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The short motions that the navigator makes up itself. They go through the controller like any plan. */
final class Manoeuvres {
    /** The most between two rows of a turn on the spot, rad. */
    private static final double TURN_STEP = 0.1;

    /** The distance between two rows of a reversal, m. */
    private static final double BACK_STEP = 0.02;

    /** The share of its top speed at which a robot reverses that has no top speed for that. */
    private static final double REVERSE_SHARE = 0.3;

    /** The share of its deceleration that these motions use. */
    private static final double BRAKING_SHARE = 0.95;

    /** Room is measured up to so many margins beyond the body. A polygon, which cannot turn
     * out of a tight spot, adds a plan's reserve. Manoeuvres keep that much, or what they start with. */
    private static final double ROOM_MARGINS = 1.5;

    /** The tightest reversing arc is this many times the robot's least radius, so that the tracker can correct. */
    private static final double TURN_RADIUS_RESERVE = 1.05;

    /** The arcs to try, as shares of that arc's curvature. Of equally good ones the first is taken. */
    private static final List<Double> LOCK_SHARES = List.of(0.0, 0.2, -0.2, 0.5, -0.5, 1.0, -1.0);

    /** The share of its yaw rate that the robot uses on the tightest arc. */
    private static final double REVERSE_YAW_SHARE = 0.9;

    /** A robot backs out by its own diameter, its blind zone or so many of its least turning radii, whichever is most. */
    private static final double REVERSE_TURN_RADII = 1.5;

    /** A steered robot has room to turn if it has for a quarter turn of so many of its least radii. */
    private static final double AMPLE_TURN_RADII = 1.5;

    /** A polygon's room is measured to this, m. */
    private static final double ROOM_PRECISION = 0.01;

    /** A way back of fewer poses gains nothing. */
    private static final int MIN_REVERSE_POSES = 4;

    private final Robot robot;
    private final double braking;
    private final BodyDistance body;
    private final double margin;
    /** How far ahead of the body's origin the view begins, m. */
    private final double blindZone;

    Manoeuvres(Context context) {
        robot = context.robot();
        braking = BRAKING_SHARE * ReliableLimits.of(context).accel();
        body = new BodyDistance(robot.footprint());
        margin = ROOM_MARGINS * RestingMargin.of(context.noise(), context.views())
                + (body.shape().isDisc() ? 0 : PlanningReserves.CLEARANCE);
        FieldOfView view = SensorSuite.leading(context.views());
        blindZone = view.mount().x() + view.minRange();
    }

    static Trajectory stand(RobotState state) {
        return new Trajectory.Builder()
                .add(0, RobotState.atRest(state.pose()), 0)
                .build();
    }

    /** Turns on the spot through each of some angles in turn. */
    Trajectory turn(RobotState state, double... angles) {
        Trajectory.Builder rows = new Trajectory.Builder();
        double heading = state.heading();
        double time = 0;
        for (double angle : angles) {
            int steps = (int) Math.ceil(Math.abs(angle) / TURN_STEP);
            for (int step = 0; step < steps; step++) {
                rows.add(
                        time,
                        new RobotState(state.x(), state.y(), heading, 0),
                        Math.copySign(robot.maxYawRate(), angle));
                heading += angle / steps;
                time += Math.abs(angle) / steps / robot.maxYawRate();
            }
        }
        return rows.add(time, new RobotState(state.x(), state.y(), heading, 0), 0)
                .build();
    }

    /** The same; but a polygon turns only as far as it has room, and if that is less than asked, back to where it began. */
    Trajectory look(RobotState state, Surroundings world, double... angles) {
        if (body.shape().isDisc()) {
            return turn(state, angles);
        }
        double left = freeTurn(state.pose(), 1, world);
        double right = freeTurn(state.pose(), -1, world);
        double[] possible = new double[angles.length + 1];
        double wanted = 0;
        double turned = 0;
        for (int i = 0; i < angles.length; i++) {
            wanted += angles[i];
            possible[i] = Math.max(-right, Math.min(left, wanted)) - turned;
            turned += possible[i];
        }
        possible[angles.length] = wanted > left || wanted < -right ? -turned : 0;
        return turn(state, possible);
    }

    /** How far the robot can turn on the spot to one side, rad, up to a whole turn. */
    private double freeTurn(Pose from, double side, Surroundings world) {
        double needed = neededFrom(from, world);
        double angle = 0;
        while (angle < 2 * Math.PI
                && room(from.compose(new Pose(0, 0, side * (angle + TURN_STEP / 2))), world) >= needed) {
            angle += TURN_STEP / 2;
        }
        return angle;
    }

    /**
     * Lines up with the way in and reverses along it, to the first pose that is good enough, or as far as seen space allows.
     * Empty if this one is, or the way back is too short to gain anything.
     */
    Optional<Trajectory> retrace(RobotState state, List<Pose> trail, Predicate<Pose> isGood, Surroundings world) {
        double needed = neededFrom(trail.get(0), world);
        int end = 0;
        double lock = 0;
        while (end + 1 < trail.size()
                && (!isGood.test(trail.get(end)) || (end > 0 && end + 1 < MIN_REVERSE_POSES))
                && room(trail.get(end + 1), world) >= needed) {
            Pose step = trail.get(end).inverse().compose(trail.get(++end));
            lock = Math.max(lock, Math.abs(step.heading()) / step.distanceTo(0, 0));
        }
        if (end + 1 < MIN_REVERSE_POSES) {
            return Optional.empty();
        }
        Trajectory turn = turn(state, Angles.wrap(trail.get(0).heading() - state.heading()));
        Trajectory back = reverseThrough(trail.subList(0, end + 1), lock);
        return Optional.of(new Trajectory.Builder()
                .addRows(0, turn, 0, turn.size() - 1)
                .addRows(turn.duration(), back, 0, back.size())
                .build());
    }

    boolean hasRoomToTurn(Pose pose, double clearance, Obstacles obstacles) {
        if (robot.canPivot()) {
            return body.shape().isDisc()
                    || obstacles.distance(pose.x(), pose.y(), 2 * (robot.radius() + clearance))
                            > robot.radius() + clearance;
        }
        double radius = AMPLE_TURN_RADII * robot.minTurnRadius();
        return DoubleStream.of(1, -1)
                .anyMatch(side -> DoubleStream.iterate(
                                TURN_STEP, turn -> turn < Math.PI / 2 + TURN_STEP, turn -> turn + TURN_STEP)
                        .mapToObj(turn -> pose.compose(
                                new Pose(radius * Math.sin(turn), side * radius * (1 - Math.cos(turn)), side * turn)))
                        .allMatch(at -> body.gap(at, obstacles, 2 * clearance) > clearance));
    }

    /** Brakes to rest along the plan's path. */
    Trajectory stopOn(Progress progress, RobotState state) {
        Trajectory plan = progress.plan();
        int first = progress.row();
        double length =
                state.speed() * state.speed() / (2 * braking) + state.pose().distanceTo(plan.x(first), plan.y(first));
        int last = first;
        while (last < plan.size() - 1
                && (plan.speed(last) + plan.speed(last + 1)) * state.speed() > 0
                && plan.arc(last) - plan.arc(first) < length) {
            last++;
        }
        List<RobotState> states = new ArrayList<>();
        for (int row = first; row <= last; row++) {
            double speed = Math.min(
                    Math.min(Math.abs(state.speed()), Math.abs(plan.speed(row))),
                    Math.sqrt(2 * braking * (plan.arc(last) - plan.arc(row))));
            states.add(new RobotState(
                    plan.x(row), plan.y(row), plan.heading(row), Math.signum(state.speed()) * speed + 0.0));
        }
        return states.get(0).speed() != 0 ? timed(states) : stand(state);
    }

    /** Reverses along one of several arcs, as far as seen space allows and to where there is most room ahead. */
    Optional<Trajectory> backOut(RobotState state, Surroundings world) {
        double lock = 1 / Math.max(TURN_RADIUS_RESERVE * robot.minTurnRadius(), 2 * robot.radius());
        return LOCK_SHARES.stream()
                .map(share -> posesBehind(state, share * lock, world))
                .filter(poses -> poses.size() >= MIN_REVERSE_POSES)
                .max(Comparator.comparingDouble(
                        poses -> poses.size() * BACK_STEP + roomAhead(poses.get(poses.size() - 1), world)))
                .map(poses -> reverseThrough(poses, lock));
    }

    /**
     * For a disc whose flank touches unseen space, which bars it both ahead and astern: turns its back to the most room,
     * and reverses. That also brings the place out of the sensor's blind zone. Empty if the disc touches nothing, or a look would show it.
     */
    Optional<Trajectory> backAway(RobotState state, Surroundings world) {
        if (!robot.canPivot()
                || !body.shape().isDisc()
                || blindZone <= robot.radius()
                || body.shape().depthIn(world.seen(), state.pose(), margin) >= margin) {
            return Optional.empty();
        }
        double lead = robot.radius() / 2;
        double angle = IntStream.rangeClosed(-(int) (Math.PI / TURN_STEP), (int) (Math.PI / TURN_STEP))
                .mapToObj(step -> step * TURN_STEP)
                .max(Comparator.comparingDouble(turn -> {
                    Pose behind = state.pose().compose(new Pose(0, 0, turn)).compose(new Pose(-lead, 0, 0));
                    return world.seen().depth(behind.x(), behind.y(), 2 * robot.radius() + margin);
                }))
                .orElseThrow();
        List<Pose> poses = posesBehind(RobotState.atRest(state.pose().compose(new Pose(0, 0, angle))), 0, world);
        if (poses.size() < MIN_REVERSE_POSES) {
            return Optional.empty();
        }
        Trajectory turn = turn(state, angle);
        Trajectory back = reverseThrough(poses, 0);
        return Optional.of(new Trajectory.Builder()
                .addRows(0, turn, 0, turn.size() - 1)
                .addRows(turn.duration(), back, 0, back.size())
                .build());
    }

    private List<Pose> posesBehind(RobotState state, double curvature, Surroundings world) {
        Pose step = new Pose(-BACK_STEP, curvature * BACK_STEP * BACK_STEP / 2, -curvature * BACK_STEP);
        double needed = neededFrom(state.pose(), world);
        double length = Math.max(Math.max(2 * robot.radius(), blindZone), REVERSE_TURN_RADII * robot.minTurnRadius());
        List<Pose> poses = new ArrayList<>(List.of(state.pose()));
        for (Pose next = state.pose().compose(step);
                poses.size() * BACK_STEP < length && room(next, world) >= needed;
                next = next.compose(step)) {
            poses.add(next);
        }
        return poses;
    }

    private double neededFrom(Pose pose, Surroundings world) {
        return Math.max(0, room(pose, world) - (body.shape().isDisc() ? 0 : ROOM_PRECISION));
    }

    private double room(Pose pose, Surroundings world) {
        return Math.min(body.shape().depthIn(world.seen(), pose, margin), body.gap(pose, world.obstacles(), margin));
    }

    private double roomAhead(Pose pose, Surroundings world) {
        double lead = 2 * robot.radius() + robot.minTurnRadius();
        Pose ahead = pose.compose(new Pose(lead, 0, 0));
        return world.obstacles().distance(ahead.x(), ahead.y(), lead);
    }

    /** With {@code lock} the tightest curvature on the way. */
    private Trajectory reverseThrough(List<Pose> poses, double lock) {
        double rated = robot.maxReverseSpeed() > 0 ? robot.maxReverseSpeed() : REVERSE_SHARE * robot.maxSpeed();
        double topSpeed = Math.min(rated, REVERSE_YAW_SHARE * robot.maxYawRate() / lock);
        double[] arc = new double[poses.size()];
        for (int i = 1; i < arc.length; i++) {
            arc[i] = arc[i - 1]
                    + poses.get(i - 1).distanceTo(poses.get(i).x(), poses.get(i).y());
        }
        List<RobotState> states = new ArrayList<>();
        for (int i = 0; i < arc.length; i++) {
            double speed = Math.min(topSpeed, Math.sqrt(2 * braking * Math.min(arc[i], arc[arc.length - 1] - arc[i])));
            states.add(new RobotState(
                    poses.get(i).x(), poses.get(i).y(), poses.get(i).heading(), 0 - speed));
        }
        return timed(states);
    }

    private static Trajectory timed(List<RobotState> states) {
        Trajectory.Builder rows = new Trajectory.Builder();
        double time = 0;
        for (int i = 0; i + 1 < states.size(); i++) {
            RobotState from = states.get(i);
            RobotState to = states.get(i + 1);
            double seconds = 2 * from.pose().distanceTo(to.x(), to.y()) / Math.abs(from.speed() + to.speed());
            rows.add(time, from, Angles.wrap(to.heading() - from.heading()) / seconds);
            time += seconds;
        }
        return rows.add(time, states.get(states.size() - 1), 0).build();
    }
}
