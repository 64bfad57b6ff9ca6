package dev.sightline.api.internal.noise;

import dev.sightline.api.Context;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;

/**
 * What the base is sure to be able to do, whatever its declared errors. Commands, backups and plans keep to it.
 *
 * @param accel m/s^2 at which a commanded speed may change, and the base still keep up
 * @param yawShare the share of a commanded yaw rate that the base is sure to deliver
 * @param yawAccel rad/s^2 at which a commanded yaw rate may change; infinite for no limit
 * @param responseTime the most seconds by which the base trails its commands
 */
public record ReliableLimits(
        Robot robot, double period, double accel, double yawShare, double yawAccel, double responseTime) {
    public static ReliableLimits of(Context context) {
        Noise noise = context.noise();
        // A base that runs fast has more speed to shed than was commanded.
        double keepsUp = (1 - noise.actuation()) / (1 + noise.speed());
        return new ReliableLimits(
                context.robot(),
                context.period(),
                keepsUp * ratedAccel(context),
                (1 - noise.actuation()) * (1 - noise.speed()),
                keepsUp * Math.min(context.robot().maxYawAccel(), ModelResponse.yawAccel(context)),
                noise.delay() + noise.lag());
    }

    /** The lower of the robot's acceleration limit and its model's, before errors. */
    public static double ratedAccel(Context context) {
        Dynamics model = context.dynamics();
        double limit = context.robot().maxAccel();
        return model.stateSize() >= Dynamics.ROBOT_STATES ? Math.min(limit, model.inputLimit(0)) : limit;
    }

    /** Half the response time: the most by which a prediction that assumes the other half can be early or late, s. */
    public double timingError() {
        return responseTime / 2;
    }

    /** The nearest command that may follow the speed and yaw rate of a state. */
    public Command limit(Command wanted, RobotState from) {
        double speed = towards(from.speed(), robot.limitSpeed(wanted.speed()), accel * period);
        // A steered robot's yaw rate falls with its speed, so in a tight turn it must not brake faster than it can
        // straighten.
        double slowest = Math.min(
                Math.abs(from.speed()),
                robot.minTurnRadius() * Math.max(0, Math.abs(from.yawRate()) - yawAccel * period));
        speed = slowest > 0 && speed * Math.signum(from.speed()) < slowest
                ? Math.copySign(slowest, from.speed())
                : speed;
        double yawRate = towards(from.yawRate(), wanted.yawRate(), yawAccel * period);
        double lock =
                Math.min(robot.maxYawRateAt((from.speed() + speed) / 2), robot.maxYawRateAt(speed) + yawAccel * period);
        return new Command(speed, towards(0, yawRate, lock));
    }

    /** The value nearest to a target that is within {@code most} of {@code from}. */
    public static double towards(double from, double target, double most) {
        return target > from + most ? from + most : target < from - most ? from - most : target;
    }
}
