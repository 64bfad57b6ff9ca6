package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import java.util.SplittableRandom;

/** What the robot is told of its pose: odometry that errs and drifts, and a localiser that corrects it in jumps. */
final class SimulatedOdometry {
    private final Context context;
    private final Noise noise;
    private final ErrorMode mode;
    private final SplittableRandom random;
    private final BoundedError positionError;
    private final BoundedError headingError;
    private final BoundedError positionDrift;
    private final BoundedError headingDrift;

    /** The drift so far: where the true map's frame lies in the odometry's. */
    private Pose drift = Pose.ORIGIN;

    private Pose frame = Pose.ORIGIN;
    private Pose truth;
    private double sinceCorrection;

    SimulatedOdometry(Context context, ErrorMode mode, SplittableRandom random) {
        this.context = context;
        this.noise = context.noise();
        this.mode = mode;
        this.random = random.split();
        positionError = BoundedError.leaping(mode, true, random);
        headingError = BoundedError.leaping(mode, false, random);
        positionDrift = BoundedError.persistent(mode, true, random);
        headingDrift = BoundedError.persistent(mode, false, random);
        truth = context.mission().start();
        noise.localisation().ifPresent(this::correct);
    }

    /** The reported pose, in the map's frame. */
    Pose pose() {
        return frame.compose(odometry());
    }

    /** Where the localiser has the odometry's frame. */
    Pose frame() {
        return frame;
    }

    private Pose odometry() {
        Pose drifted = drift.compose(truth);
        return new Pose(
                drifted.x() + noise.position() * positionError.first(),
                drifted.y() + noise.position() * positionError.second(),
                Angles.wrap(drifted.heading() + noise.heading() * headingError.first()));
    }

    /** Follows the true robot through one period. */
    void advance(Pose next) {
        double metres = truth.distanceTo(next.x(), next.y());
        truth = next;
        if (!noise.drift().equals(Noise.Drift.NONE)) {
            double slip = metres * noise.drift().position();
            var error = new Pose(
                    slip * positionDrift.first(),
                    slip * positionDrift.second(),
                    metres * noise.drift().heading() * headingDrift.first());
            drift = drift.compose(truth).compose(error).compose(truth.inverse());
            positionDrift.advance(metres);
            headingDrift.advance(metres);
        }
        positionError.advance(context.period());
        headingError.advance(context.period());
        sinceCorrection += context.period();
        noise.localisation().filter(this::isDue).ifPresent(this::correct);
    }

    /** It corrects early rather than leave its bounds. */
    private boolean isDue(Noise.Localisation bound) {
        Pose pose = pose();
        return sinceCorrection >= bound.period() - 1e-9
                || pose.distanceTo(truth.x(), truth.y()) > bound.position() + 1e-9
                || Math.abs(Angles.wrap(pose.heading() - truth.heading())) > bound.heading() + 1e-9;
    }

    /** Each fix has a new error, which leaves room for what the odometry can add before the next. */
    private void correct(Noise.Localisation bound) {
        double metres = context.robot().maxSpeed() * bound.period();
        double position = Math.max(
                0,
                bound.position() - 2 * noise.position() - metres * noise.drift().position());
        double heading = Math.max(
                0,
                bound.heading() - 2 * noise.heading() - metres * noise.drift().heading());
        double size = position * (mode == ErrorMode.WORST ? 1 : Math.sqrt(random.nextDouble()));
        double direction = random.nextDouble(2 * Math.PI);
        var fix = new Pose(
                truth.x() + size * Math.cos(direction),
                truth.y() + size * Math.sin(direction),
                truth.heading() + heading * (2 * mode.draw(random) - 1));
        frame = fix.compose(odometry().inverse());
        sinceCorrection = 0;
    }
}
