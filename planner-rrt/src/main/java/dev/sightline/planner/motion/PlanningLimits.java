package dev.sightline.planner.motion;

import dev.sightline.api.Context;
import dev.sightline.api.Part;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Robot;

/**
 * What a plan may ask of the robot: a little less than it can do, so that the tracker has something left.
 *
 * @param speed m/s
 * @param accel m/s^2
 * @param hardBraking m/s^2, for a start that is too fast for the plan's own braking
 * @param yawRate rad/s
 * @param robotYawRate rad/s; less than {@code yawRate} only if the planning model is looser than the robot
 * @param minRadius m; zero if the robot can pivot
 * @param step the longest arc between two checked poses, m
 */
public record PlanningLimits(
        double speed,
        double accel,
        double hardBraking,
        double yawRate,
        double robotYawRate,
        double minRadius,
        double step) {
    /** The share of the sure acceleration that a plan uses. */
    private static final double ACCEL_SHARE = 0.96;

    /** The share of the sure yaw rate, and of the tightest curvature, that a plan uses. */
    private static final double YAW_SHARE = 0.97;

    /** Below this share of its top speed, a robot does better to stop and turn. */
    private static final double CRAWL_SHARE = 0.06;

    /** A fast robot may still crawl at this speed, m/s. */
    private static final double MAX_CRAWL = 0.1;

    /** A step is this share of the body's radius, so that the discs at two poses overlap almost wholly. */
    private static final double STEP_SHARE = 0.4;

    /** The bounds of a step, m: shorter ones cost time, and longer ones coarsen the speed profile. */
    private static final double MIN_STEP = 0.01;

    private static final double MAX_STEP = 0.1;

    /** The limits of a robot under a planning model. */
    public static PlanningLimits of(Context context, Dynamics model) {
        Robot robot = context.robot();
        double sure = 1 - context.noise().actuation();
        return new PlanningLimits(
                Math.min(robot.maxSpeed(), model.inputLimit(0)),
                ACCEL_SHARE * sure * robot.maxAccel(),
                sure * robot.maxAccel(),
                YAW_SHARE * sure * model.inputLimit(1),
                YAW_SHARE * sure * Math.min(model.inputLimit(1), robot.maxYawRate()),
                robot.minTurnRadius() / YAW_SHARE,
                Math.max(MIN_STEP, Math.min(MAX_STEP, STEP_SHARE * robot.radius())));
    }

    /** Builds a planning model, and refuses a model of another kind. */
    public static Dynamics planningModel(Part<Dynamics> part, Context context) {
        Dynamics model = part.create(context);
        if (model.stateSize() != Dynamics.PLANNING_STATES) {
            throw new SetupException("planner.dynamics '" + part.type()
                    + "' is no planning model: a planner needs the state (x, y, heading), as 'unicycle' has");
        }
        return model;
    }

    /**
     * The clearance to plan with: as asked, but no less than lets Gatekeeper follow. The map holds no seen cell right
     * beside an obstacle, and errors widen that strip.
     */
    public static double usableClearance(double asked, Context context) {
        Noise noise = context.noise();
        return Math.max(
                asked, noise.margin(context.robot()) + PlanningReserves.CLEARANCE + noise.range() + noise.position());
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
