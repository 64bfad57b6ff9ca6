package dev.sightline.planner.steering;

import dev.sightline.api.Setting;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.plan.Edge;
import dev.sightline.api.plan.SteeringFunction;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The steering of the paper's Algorithm 4: a regulator for the line through the target pose, with the yaw rate
 * saturated and the nonlinear model integrated, until the robot is abreast of the target.
 *
 * <p>The model is linearised at cruise speed in the target's frame, so one gain serves every target. The weights are
 * per metre driven, so it serves every speed too: the regulator asks for a curvature.
 */
public final class LqrSteering implements SteeringFunction {
    /** The settings of {@code lqr}. Each is the error that costs as much as a curvature of 1/m does. */
    public record Settings(
            @Setting(
                    about = "Distance from the target's line that the cost tolerates.",
                    byDefault = "0.25",
                    unit = "m",
                    min = 0.02)
            double lateralError,

            @Setting(about = "Heading error that the cost tolerates.", byDefault = "0.25", unit = "rad", min = 0.07)
            double headingError) {}

    /** This near to abreast of the target is there, m. */
    private static final double ARRIVED = 0.005;

    private static final double DELTA = 1e-6;

    private final Dynamics model;
    private final double lateralGain;
    private final double headingGain;
    private final double[] state = new double[Dynamics.PLANNING_STATES];
    private final double[] rate = new double[Dynamics.PLANNING_STATES];

    public LqrSteering(Settings settings, Dynamics model) {
        this.model = model;
        double cruise = model.inputLimit(0);
        double position = Math.pow(settings.lateralError(), -2);
        DMatrixRMaj q = CommonOps_DDRM.diag(position, position, Math.pow(settings.headingError(), -2));
        DMatrixRMaj r = CommonOps_DDRM.diag(Math.pow(cruise, -2), Math.pow(cruise, -2));
        DMatrixRMaj jacobian = linearise(model, cruise);
        DMatrixRMaj gain = Riccati.gain(
                CommonOps_DDRM.extract(jacobian, 0, 3, 0, 3), CommonOps_DDRM.extract(jacobian, 0, 3, 3, 5), q, r);
        lateralGain = gain.get(1, 1) / cruise;
        headingGain = gain.get(1, 2) / cruise;
    }

    /** [A B] for driving along the x axis, by central differences. */
    static DMatrixRMaj linearise(Dynamics model, double speed) {
        DMatrixRMaj jacobian = new DMatrixRMaj(3, 5);
        double[] rate = new double[3];
        for (int variable = 0; variable < 5; variable++) {
            for (int side = -1; side <= 1; side += 2) {
                double[] at = {0, 0, 0, speed, 0};
                at[variable] += side * DELTA;
                model.derivative(Arrays.copyOf(at, 3), at[3], at[4], rate);
                for (int row = 0; row < 3; row++) {
                    jacobian.add(row, variable, side * rate[row] / (2 * DELTA));
                }
            }
        }
        return jacobian;
    }

    @Override
    public void steer(Edge edge, double x, double y, double heading) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        double lineHeading = edge.heading() + Angles.wrap(heading - edge.heading());
        // A longer step would make the sampled loop overshoot.
        double step = Math.min(edge.stepLength(), 1 / headingGain);
        boolean room = true;
        while (room) {
            double remaining = (x - edge.x()) * cos + (y - edge.y()) * sin;
            if (remaining < ARRIVED) {
                return;
            }
            double lateral = (edge.y() - y) * cos - (edge.x() - x) * sin;
            double curvature = -lateralGain * lateral - headingGain * (edge.heading() - lineHeading);
            room = edge.drive(
                    remaining < step ? remaining : step,
                    model instanceof Unicycle ? curvature : response(edge, curvature));
        }
    }

    /** The curvature that the model drives when asked for one. The unicycle drives what it is asked. */
    private double response(Edge edge, double curvature) {
        state[0] = edge.x();
        state[1] = edge.y();
        state[2] = edge.heading();
        double limit = model.inputLimit(1);
        model.derivative(state, edge.speed(), Math.max(-limit, Math.min(limit, curvature * edge.speed())), rate);
        return rate[2] / Math.sqrt(rate[0] * rate[0] + rate[1] * rate[1]);
    }

    /** The turn is saturated down to the error at which the regulator asks for less, and exponential from there. */
    @Override
    public double meanTurnRate(double fromError, double toError, double speed, double maxYawRate) {
        double decay = headingGain * speed;
        double knee = Math.min(fromError, maxYawRate / decay);
        if (knee <= toError) {
            return Math.min(maxYawRate, decay * toError);
        }
        return (fromError - toError) / ((fromError - knee) / maxYawRate + Math.log(knee / toError) / decay);
    }
}
