package dev.sightline.planner.motion;

import dev.sightline.api.Context;
import dev.sightline.api.Part;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Robot;

/**
 * What a plan may ask of the robot: a little less than it can do, so that the tracker has something left.
 *
 * @param speed m/s
 * @param reverseSpeed m/s; zero if plans go only forwards
 * @param accel m/s^2
 * @param hardBraking m/s^2, for a start that is too fast for the plan's own braking
 * @param yawRate rad/s
 * @param robotYawRate rad/s; less than {@code yawRate} only if the planning model is looser than the robot
 * @param yawAccel rad/s^2; infinite for no limit
 * @param curvatureRate how fast the steering changes the curvature, 1/m each second; infinite for no limit
 * @param minRadius m; zero if the robot can pivot
 * @param step the longest arc between two checked poses, m
 */
public record PlanningLimits(
        double speed,
        double reverseSpeed,
        double accel,
        double hardBraking,
        double yawRate,
        double robotYawRate,
        double yawAccel,
        double curvatureRate,
        double minRadius,
        double step) {
    /** The share of the sure acceleration that a plan uses. */
    private static final double ACCEL_SHARE = 0.96;

    /** The share of the sure yaw rate, and of the tightest curvature, that a plan uses. */
    private static final double YAW_SHARE = 0.97;

    /** Slow steering loses some of each turn as it comes round, so plans leave it more of its lock to make that up. */
    private static final double SLOW_STEERING_SHARE = 0.9;

    /** Below this share of its top speed, a robot does better to stop and turn. */
    private static final double CRAWL_SHARE = 0.06;

    /** A fast robot may still crawl at this speed, m/s. */
    private static final double MAX_CRAWL = 0.1;

    /** A step is this share of half the body's width, so that the discs at two poses overlap almost wholly. */
    private static final double STEP_SHARE = 0.4;

    /** The bounds of a step, m: shorter ones cost time, and longer ones coarsen the speed profile. */
    private static final double MIN_STEP = 0.01;

    private static final double MAX_STEP = 0.1;

    /** The share of the yaw acceleration, and of the steering's rate, that goes to changing the curvature. */
    private static final double STEERING_SHARE = 0.6;

    /** The limits of a robot, whose own model is the context's, under a planning model. */
    public static PlanningLimits of(Context context, Dynamics model) {
        Robot robot = context.robot();
        ReliableLimits sure = ReliableLimits.of(context);
        double speed = Math.min(robot.maxSpeed(), ModelResponse.topSpeed(model));
        double robotYawRate = ModelResponse.steadyYawRate(context.dynamics(), speed);
        double yawRate = ModelResponse.steadyYawRate(model, speed);
        // A planning model may be looser than the robot's stated limit, but not than what the robot's model adds to
        // that.
        yawRate = robotYawRate < robot.maxYawRate() ? Math.min(yawRate, robotYawRate) : yawRate;
        double share = YAW_SHARE * sure.yawShare();
        double curvatureRate = ModelResponse.curvatureRate(context);
        double lockShare = Double.isFinite(curvatureRate) ? SLOW_STEERING_SHARE * share : share;
        return new PlanningLimits(
                speed,
                Math.min(robot.maxReverseSpeed(), speed),
                ACCEL_SHARE * sure.accel(),
                sure.accel(),
                share * yawRate,
                share * Math.min(yawRate, robot.maxYawRate()),
                YAW_SHARE * sure.yawAccel(),
                STEERING_SHARE * curvatureRate,
                Math.max(robot.minTurnRadius(), ModelResponse.turnRadius(model, robot)) / lockShare,
                Math.max(
                        MIN_STEP,
                        Math.min(
                                MAX_STEP,
                                STEP_SHARE * BodyShape.of(robot.footprint()).halfWidth())));
    }

    /** Builds a planning model, and refuses a model of another kind. */
    public static Dynamics planningModel(Part<Dynamics> part, Context context) {
        Dynamics model = part.create(context);
        if (model.stateSize() != Dynamics.PLANNING_STATES) {
            throw new SetupException("planner.dynamics '" + part.type()
                    + "' is no planning model: a planner needs the state (x, y, heading), as 'unicycle' has");
        }
        try {
            ModelResponse.check(model, context);
        } catch (SetupException refusal) {
            throw new SetupException("planner.dynamics '" + part.type() + "': " + refusal.getMessage());
        }
        return model;
    }

    /**
     * The clearance to plan with: as asked, but no less than lets Gatekeeper follow. The map holds no seen cell right
     * beside an obstacle, and errors widen that strip.
     */
    public static double usableClearance(double asked, Context context) {
        return Math.max(asked, new SafetyMargins(context).leastClearance());
    }

    public boolean limitsYawAccel() {
        return Double.isFinite(yawAccel);
    }

    /**
     * The acceleration on a curve. The yaw rate is v k, so its change is k a + k' v^2, and the two terms share the
     * limit.
     */
    public double accelOn(double curvature) {
        double allowed = (1 - STEERING_SHARE) * yawAccel;
        return accel * Math.abs(curvature) > allowed ? allowed / Math.abs(curvature) : accel;
    }

    /** What is left for k' v^2. */
    public double steeringYawAccel() {
        return STEERING_SHARE * yawAccel;
    }

    /** Whether the curvature can change only step by step. */
    public boolean limitsSteering() {
        return limitsYawAccel() || Double.isFinite(curvatureRate);
    }

    /** The highest speed at which the curvature can change by so much within some metres. */
    public double steeringSpeed(double change, double metres) {
        return Math.min(
                Math.sqrt(steeringYawAccel() * metres / Math.abs(change)), curvatureRate * metres / Math.abs(change));
    }

    /** The most by which the curvature can change in each metre at a speed. */
    public double sharpness(double atSpeed) {
        return Math.min(steeringYawAccel() / (atSpeed * atSpeed), curvatureRate / atSpeed);
    }

    public boolean canReverse() {
        return reverseSpeed > 0;
    }

    /** For a direction: 1 forwards, -1 backwards. */
    public double topSpeed(double direction) {
        return direction < 0 ? reverseSpeed : speed;
    }

    public boolean canPivot() {
        return minRadius == 0;
    }

    /** The tightest turn at top speed. */
    public double cruiseRadius() {
        return Math.max(minRadius, speed / yawRate);
    }

    /** The slowest speed worth planning for. */
    public double crawl() {
        return Math.min(CRAWL_SHARE * speed, MAX_CRAWL);
    }
}
