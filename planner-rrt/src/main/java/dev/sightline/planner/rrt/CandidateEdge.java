package dev.sightline.planner.rrt;

import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.plan.Edge;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.planner.motion.PlanningLimits;
import dev.sightline.planner.motion.PoseBuffer;
import dev.sightline.planner.motion.ProfiledPath;
import java.util.Arrays;

/**
 * One edge being tried, after its history: the {@link Edge} that steering drives and the {@link Branch} that
 * constraints read.
 */
final class CandidateEdge implements Branch, Edge {
    /** No step turns more than this, rad. */
    private static final double MAX_TURN = 0.3;

    /**
     * However fast the robot, it may steer from straight to its tightest curve in so many steps; it then slows for it.
     */
    private static final int STEERING_STEPS = 4;

    private final PlanningLimits limits;
    private final SteeringFunction steering;
    private final Dynamics model;
    private final double[] state = new double[Dynamics.PLANNING_STATES];
    private final double[] rate = new double[Dynamics.PLANNING_STATES];
    private final ProfiledPath profile;
    private final PoseBuffer poses;
    private MotionPrimitive primitive = new MotionPrimitive(0, 0, 0, 1, 0, 1);
    private Goal goal = new Goal(0, 0, 0);
    private boolean stops;
    private boolean facing;
    private double cruise;
    private double bend;
    private double step;
    private double endArc;

    CandidateEdge(PlannerComponents components, ProfiledPath profile) {
        this.limits = components.limits();
        this.steering = components.steering();
        this.model = components.model();
        this.profile = profile;
        this.poses = profile.poses();
    }

    /** Edges end as soon as the robot is in this disc and, if it is to stop there, can. */
    void endAt(Goal disc, boolean atRest, boolean withHeading) {
        facing = withHeading;
        goal = disc;
        stops = atRest;
    }

    boolean hasArrived() {
        return goal.contains(x(), y())
                && (!stops || profile.floor(profile.last()) == 0)
                && (!facing || goal.allowsHeading(heading(profile.last())));
    }

    /** Says what the next edge is for. */
    void aim(MotionPrimitive next) {
        primitive = next;
        cruise = Math.min(limits.topSpeed(next.direction()), limits.yawRate() * next.radius());
        bend = 1 / next.radius();
        step = Math.min(limits.step(), MAX_TURN * next.radius());
        endArc = poses.arc(profile.last()) + next.length();
    }

    @Override
    public double x() {
        return poses.x(profile.last());
    }

    @Override
    public double x(int pose) {
        return poses.x(pose);
    }

    @Override
    public double y() {
        return poses.y(profile.last());
    }

    @Override
    public double y(int pose) {
        return poses.y(pose);
    }

    @Override
    public double heading() {
        return primitive.direction() > 0 ? poses.heading(profile.last()) : poses.heading(profile.last()) + Math.PI;
    }

    @Override
    public double heading(int pose) {
        return poses.heading(pose);
    }

    @Override
    public double speed() {
        return Math.max(cruise, profile.floor(profile.last()));
    }

    @Override
    public double speed(int pose) {
        return poses.speed(pose);
    }

    @Override
    public double maxCurvature() {
        double floor = profile.floor(profile.last());
        return floor * bend > limits.yawRate() ? limits.yawRate() / floor : bend;
    }

    @Override
    public double stepLength() {
        return step;
    }

    @Override
    public boolean canReverse() {
        return limits.canReverse();
    }

    @Override
    public boolean drive(double signedLength, double signedCurvature) {
        double sense = signedLength < 0 && canReverse() ? -1 : 1;
        double length = sense * signedLength;
        if (!(length >= 0 && length <= stepLength() * (1 + 1e-9)) || Double.isNaN(signedCurvature)) {
            throw new IllegalArgumentException("steering asked for a step of " + signedLength + " m with curvature "
                    + signedCurvature + "; steps are at most " + stepLength() + " m");
        }
        double direction = sense * primitive.direction();
        if (!profile.shiftInto(direction)) {
            return false;
        }
        double room = endArc - poses.arc(profile.last());
        double tightest = maxCurvature();
        double curvature = limits.limitsSteering() ? eased(sense * signedCurvature, length) : sense * signedCurvature;
        curvature = curvature > tightest ? tightest : curvature < -tightest ? -tightest : curvature;
        profile.drive(
                length < room ? length : room,
                model instanceof Unicycle ? curvature : drivable(curvature, direction),
                direction);
        return length < room && !hasArrived();
    }

    /** The nearest curvature that the planning model can drive from here. */
    private double drivable(double curvature, double direction) {
        double left = modelCurvature(model.inputLimit(1), direction);
        double right = modelCurvature(-model.inputLimit(1), direction);
        if (Double.isNaN(left + right)) {
            throw new IllegalStateException("planner.dynamics gave NaN at " + Arrays.toString(state));
        }
        return Math.max(Math.min(left, right), Math.min(Math.max(left, right), curvature));
    }

    private double modelCurvature(double input, double direction) {
        state[0] = x();
        state[1] = y();
        state[2] = poses.heading(profile.last());
        model.derivative(state, direction * speed(), input, rate);
        return rate[2] / Math.sqrt(rate[0] * rate[0] + rate[1] * rate[1]);
    }

    @Override
    public boolean reverses(int pose) {
        return poses.direction(pose) < 0;
    }

    @Override
    public int size() {
        return poses.size();
    }

    @Override
    public double cos(int pose) {
        return poses.cos(pose);
    }

    @Override
    public double sin(int pose) {
        return poses.sin(pose);
    }

    @Override
    public double arc(int pose) {
        return poses.arc(pose);
    }

    @Override
    public double curvature(int pose) {
        return poses.curvature(pose);
    }

    @Override
    public double time(int pose) {
        profile.settle();
        return poses.time(pose);
    }

    @Override
    public boolean limitSpeed(int pose, double speed) {
        return profile.limitSpeed(pose, speed);
    }

    @Override
    public double targetX() {
        return primitive.x();
    }

    @Override
    public double targetY() {
        return primitive.y();
    }

    @Override
    public double meanTurnRate(double fromError, double toError) {
        return steering.meanTurnRate(fromError, toError, cruise, limits.robotYawRate());
    }

    /** A jump in curvature could be driven only at a crawl, so a moving robot steers into a curve step by step. */
    private double eased(double curvature, double length) {
        int last = profile.last();
        double most = length * Math.max(bend / (STEERING_STEPS * step), limits.sharpness(speed()));
        return poses.speed(last) == 0 ? curvature : ReliableLimits.towards(poses.curvature(last), curvature, most);
    }
}
