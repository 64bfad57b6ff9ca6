package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Rows;
import dev.sightline.api.world.Surroundings;
import java.util.List;
import java.util.Optional;

/**
 * Changes the tracker's inputs as little as satisfies every barrier's rows and the limits on speed, yaw rate
 * and their changes. When nothing does, it brakes.
 */
final class CbfQp implements Controller {
    private static final Decision INFEASIBLE = new Decision(
            Command.STOP, Decision.Mode.INFEASIBLE, "no input satisfies the barrier constraints", Optional.empty());

    private final Context context;
    private final List<BarrierConstraint> constraints;
    private final ReliableLimits limits;
    private final ReferenceModel model;

    /** What the constraints are given. The rest of the robot's model bounds the yaw rate. */
    private final Dynamics byYawRate;

    private final PathTracker tracker;
    private final PlanarQp qp = new PlanarQp();

    // The QP's variables are the inputs in these units, which makes its cost a plain distance.
    private final double accelUnit;
    private final double yawRateUnit;
    private final Rows rows;

    CbfQp(Context context, List<BarrierConstraint> constraints, double steeringWeight) {
        this.context = context;
        this.constraints = List.copyOf(constraints);
        model = new ReferenceModel(context);
        limits = model.limits();
        byYawRate = ModelResponse.byYawRate(context);
        tracker = new PathTracker(context);
        accelUnit = context.robot().maxAccel();
        yawRateUnit = context.robot().maxYawRate() / Math.sqrt(steeringWeight);
        rows = (onAccel, onYawRate, constant) -> qp.add(onAccel * accelUnit, onYawRate * yawRateUnit, constant);
    }

    @Override
    public Decision decide(RobotState state, Progress progress, Surroundings surroundings) {
        double period = context.period();
        Command wanted = model.limit(tracker.follow(state, progress), state);
        qp.clear();
        addLimits(state, wanted.speed());
        for (BarrierConstraint constraint : constraints) {
            constraint.addRows(state, byYawRate, surroundings, rows);
        }
        if (!qp.solve((wanted.speed() - state.speed()) / period / accelUnit, wanted.yawRate() / yawRateUnit)) {
            return INFEASIBLE;
        }
        double speed = state.speed() + qp.first() * accelUnit * period;
        return Decision.nominal(new Command(Math.abs(speed) < 1e-6 ? 0 : speed, qp.second() * yawRateUnit));
    }

    /** The QP may stop the robot, but not reverse it into space that the plan does not cover. */
    private void addLimits(RobotState state, double wantedSpeed) {
        Robot robot = context.robot();
        double speed = state.speed();
        double accel = limits.accel();
        double lowest = wantedSpeed < 0 ? robot.limitSpeed(-robot.maxSpeed()) : 0;
        double highest = wantedSpeed > 0 ? robot.maxSpeed() : 0;
        rows.add(1, 0, -Math.max(-accel, Math.min(accel, (lowest - speed) / context.period())));
        rows.add(-1, 0, Math.max(-accel, Math.min(accel, (highest - speed) / context.period())));
        rows.add(
                0,
                1,
                -model.limit(new Command(wantedSpeed, -robot.maxYawRate()), state)
                        .yawRate());
        rows.add(
                0,
                -1,
                model.limit(new Command(wantedSpeed, robot.maxYawRate()), state).yawRate());
    }
}
