package dev.sightline.planner.motion;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;

/**
 * A path being laid, pose by pose, with the highest speed allowed at each. Speeds only ever fall, and never below what
 * the robot can brake to from its start.
 */
public final class ProfiledPath {
    /** Shorter arcs and turns are left out: their rows would share a time stamp. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The most that a pivot turns between two poses, rad. */
    static final double PIVOT_STEP = 0.1;

    private static final double SLACK = 1e-6;

    private final PlanningLimits limits;
    private final PoseBuffer poses = new PoseBuffer();
    private double startSpeed;
    private double slowest;

    /** The first pose whose time is out of date. */
    private int stale;

    public ProfiledPath(PlanningLimits limits) {
        this.limits = limits;
    }

    public PoseBuffer poses() {
        return poses;
    }

    public int last() {
        return poses.size() - 1;
    }

    /** Starts afresh from a state. */
    public void start(RobotState state) {
        startSpeed = Math.abs(state.speed());
        poses.truncate(0);
        put(
                state.x(),
                state.y(),
                state.heading(),
                Math.cos(state.heading()),
                Math.sin(state.heading()),
                0,
                startSpeed > 0 ? state.yawRate() / startSpeed : 0,
                startSpeed,
                state.speed() < 0 ? -1 : 1);
        poses.set(0, PoseBuffer.TIME, 0);
        stale = 1;
    }

    /** Takes the poses that it now holds, copied from an earlier profile with the same start, as timed. */
    public void resume() {
        stale = poses.size();
    }

    /** Sets the speed below which {@link #limitSpeed} refuses. */
    public void setSlowest(double speed) {
        slowest = speed;
    }

    /** The least speed that the robot can have at a pose, braking from its start. */
    public double floor(int pose) {
        double squared = startSpeed * startSpeed - 2 * limits.hardBraking() * poses.arc(pose);
        return squared > 0 ? Math.sqrt(squared) : 0;
    }

    /** The distance in which a plan brakes to rest from a speed. */
    public double brakingDistance(double speed) {
        return speed * speed / (2 * limits.accel());
    }

    /** Allows at most a speed at a pose. False, with nothing changed, if the robot cannot or may not be that slow. */
    public boolean limitSpeed(int pose, double speed) {
        return speed >= poses.speed(pose) || (speed >= slowest - SLACK && lower(pose, speed));
    }

    private boolean lower(int pose, double speed) {
        if (speed < poses.speed(pose)) {
            if (speed < floor(pose) - SLACK) {
                return false;
            }
            poses.set(pose, PoseBuffer.SPEED, speed);
            stale = Math.min(stale, pose);
        }
        return true;
    }

    /** Lowers a pose's speed as far towards a speed as the robot can brake. */
    void slow(int pose, double speed) {
        lower(pose, Math.max(speed, floor(pose)));
    }

    PlanningLimits limits() {
        return limits;
    }

    /** Comes to rest at the last pose; false if the robot cannot. */
    public boolean stop() {
        return lower(last(), 0);
    }

    /** Whether the robot can go on in a direction: it keeps its own, or stops to change it. */
    public boolean shiftInto(double direction) {
        return direction == poses.direction(last()) || stop();
    }

    /** Appends an arc forwards. */
    public void drive(double length, double curvature) {
        drive(length, curvature, 1);
    }

    /** Appends an arc in a direction that the robot has {@linkplain #shiftInto shifted into}. */
    public void drive(double length, double curvature, double direction) {
        if (length < NEGLIGIBLE) {
            return;
        }
        // Two steps at least lie between two stops, so that there is a pose at which to be moving.
        if (poses.speed(last()) == 0) {
            appendArc(length / 2, curvature, direction);
            appendArc(length / 2, curvature, direction);
        } else {
            appendArc(length, curvature, direction);
        }
    }

    private void appendArc(double length, double curvature, double direction) {
        int from = last();
        double half = length * curvature / 2;
        double squared = half * half;
        // Series are exact to rounding for the small turn of one step, and several times quicker than Math.sin.
        double sinc =
                1 - squared * (1.0 / 6 - squared * (1.0 / 120 - squared * (1.0 / 5040 - squared * (1.0 / 362880))));
        double cosHalf = 1 - squared * (0.5 - squared * (1.0 / 24 - squared * (1.0 / 720 - squared * (1.0 / 40320))));
        double sinHalf = half * sinc;
        double midCos = poses.cos(from) * cosHalf - poses.sin(from) * sinHalf;
        double midSin = poses.sin(from) * cosHalf + poses.cos(from) * sinHalf;
        appendStep(
                poses.x(from) + direction * length * sinc * midCos,
                poses.y(from) + direction * length * sinc * midSin,
                poses.heading(from) + 2 * half,
                midCos * cosHalf - midSin * sinHalf,
                midSin * cosHalf + midCos * sinHalf,
                length,
                curvature,
                direction);
    }

    /** Appends the step that ends at a pose of another list, whose previous pose is this profile's last. */
    public boolean repeat(PoseBuffer source, int pose, double length) {
        return appendStep(
                source.x(pose),
                source.y(pose),
                source.heading(pose),
                source.cos(pose),
                source.sin(pose),
                length,
                source.curvature(pose),
                source.direction(pose));
    }

    /** Appends the step between two rows of a trajectory, the first of which is this profile's last pose. */
    public boolean repeat(Trajectory source, int from, int to) {
        double turn = Angles.wrap(source.heading(to) - source.heading(from));
        double heading = poses.heading(last()) + turn;
        // An arc is longer than its chord by turn^2 / 24, to second order.
        double length = source.state(from).pose().distanceTo(source.x(to), source.y(to)) * (1 + turn * turn / 24);
        return appendStep(
                source.x(to),
                source.y(to),
                heading,
                Math.cos(heading),
                Math.sin(heading),
                length,
                length > 0 ? turn / length : 0,
                source.speed(from) + source.speed(from + 1) < 0 ? -1 : 1);
    }

    /** Returns whether the robot can be slow enough for the step. */
    private boolean appendStep(
            double x,
            double y,
            double heading,
            double cos,
            double sin,
            double length,
            double curvature,
            double direction) {
        int from = last();
        double bend = Math.abs(curvature);
        double fastest = limits.topSpeed(direction);
        double top = length == 0 ? 0 : bend * fastest > limits.yawRate() ? limits.yawRate() / bend : fastest;
        boolean possible = shiftInto(direction) && lower(from, top);
        if (limits.limitsSteering() && length > 0) {
            double span = from > 0 ? (length + poses.arc(from) - poses.arc(from - 1)) / 2 : length;
            slow(from, limits.steeringSpeed(curvature - poses.curvature(from), span));
        }
        double before = poses.speed(from);
        double reachable = before * before + 2 * limits.accelOn(curvature) * length;
        put(
                x,
                y,
                heading,
                cos,
                sin,
                poses.arc(from) + length,
                curvature,
                reachable < top * top ? Math.sqrt(reachable) : top,
                direction);
        return possible;
    }

    /** Stops and turns on the spot by an angle; false if the robot cannot stop here. */
    public boolean pivot(double angle) {
        if (!stop()) {
            return false;
        }
        int steps = Math.abs(angle) < NEGLIGIBLE ? 0 : (int) Math.ceil(Math.abs(angle) / PIVOT_STEP);
        double cos = Math.cos(angle / steps);
        double sin = Math.sin(angle / steps);
        for (int step = 0; step < steps; step++) {
            int from = last();
            put(
                    poses.x(from),
                    poses.y(from),
                    poses.heading(from) + angle / steps,
                    poses.cos(from) * cos - poses.sin(from) * sin,
                    poses.sin(from) * cos + poses.cos(from) * sin,
                    poses.arc(from),
                    0,
                    0,
                    1);
        }
        return true;
    }

    private void put(
            double x,
            double y,
            double heading,
            double cos,
            double sin,
            double arc,
            double curvature,
            double speed,
            double direction) {
        int at = poses.grow(1);
        double[] data = poses.data;
        data[at + PoseBuffer.X] = x;
        data[at + PoseBuffer.Y] = y;
        data[at + PoseBuffer.HEADING] = heading;
        data[at + PoseBuffer.COS] = cos;
        data[at + PoseBuffer.SIN] = sin;
        data[at + PoseBuffer.ARC] = arc;
        data[at + PoseBuffer.CURVATURE] = curvature;
        data[at + PoseBuffer.SPEED] = speed;
        data[at + PoseBuffer.DIRECTION] = direction;
    }

    /** Fits the fastest speeds that the acceleration limit allows, and returns the time at the last pose. */
    public double settle() {
        int first = Math.max(1, Math.min(stale, last()));
        for (int pose = last() - 1; pose > 0; pose--) {
            double allowed = squaredSpeedBeside(pose + 1, pose + 1);
            if (poses.speed(pose) * poses.speed(pose) > allowed) {
                poses.set(
                        pose, PoseBuffer.SPEED, Math.min(poses.speed(pose), Math.max(floor(pose), Math.sqrt(allowed))));
                first = Math.min(first, pose);
            } else if (pose < first) {
                break;
            }
        }
        for (int pose = first; pose <= last(); pose++) {
            double allowed = squaredSpeedBeside(pose - 1, pose);
            if (poses.speed(pose) * poses.speed(pose) > allowed) {
                poses.set(pose, PoseBuffer.SPEED, Math.sqrt(allowed));
            }
            double length = poses.arc(pose) - poses.arc(pose - 1);
            double seconds = length > 0 ? 2 * length / (poses.speed(pose) + poses.speed(pose - 1)) : pivotSeconds(pose);
            poses.set(pose, PoseBuffer.TIME, poses.time(pose - 1) + seconds);
        }
        stale = poses.size();
        return poses.time(last());
    }

    /** The first step of a turn on the spot is charged with spinning up and down. */
    private double pivotSeconds(int pose) {
        double turn = poses.heading(pose) - poses.heading(pose - 1);
        return Math.abs(turn) / limits.yawRate() + (continuesPivot(pose) ? 0 : limits.yawRate() / limits.yawAccel());
    }

    /** Whether the step to a pose, and the one before, turn the same way on the spot. */
    boolean continuesPivot(int pose) {
        return pose > 1
                && poses.arc(pose) == poses.arc(pose - 2)
                && (poses.heading(pose) - poses.heading(pose - 1)) * (poses.heading(pose - 1) - poses.heading(pose - 2))
                        > 0;
    }

    /** The square of the highest speed at the other end of a step from {@code pose}. */
    private double squaredSpeedBeside(int pose, int step) {
        return poses.speed(pose) * poses.speed(pose)
                + 2 * limits.accelOn(poses.curvature(step)) * (poses.arc(step) - poses.arc(step - 1));
    }
}
