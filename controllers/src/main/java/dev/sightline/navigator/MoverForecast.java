package dev.sightline.navigator;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;
import dev.sightline.api.world.Track;
import java.util.Arrays;

/** Where the movers will be at each step of a detour if they keep their velocity, and what that means for a robot there. */
final class MoverForecast {
    /** The scale of a prediction's error, m, and its growth, m/s. */
    private static final double SPREAD = 0.07;

    private static final double SPREAD_GROWTH = 0.12;

    /** A contact this many seconds ahead counts 1/e as much, since there is time to do better. */
    private static final double FORESIGHT = 3;

    /** Gatekeeper is expected to keep this far from a mover, m, and more by the second at this rate. */
    private static final double GUARD = 0.08;

    private static final double GUARD_GROWTH = 0.7;

    /** Beyond so many scales of error, a mover adds no risk. */
    private static final double HARMLESS = 7;

    /** Beyond so many, a polygon's shape hardly matters, and it counts as a disc. */
    private static final double SHAPELESS = 2;

    /** A mover at the beginning of a step. */
    private record Prediction(double x, double y, double runX, double runY, double radius, double scale) {}

    private final Robot robot;
    private final ReliableLimits limits;
    private final BodyDistance body;
    private final double meanRadius;
    private final double now;
    private final Track[] tracks;
    private final Prediction[][] predictions;
    private final double[] discounts;
    private double cos = 1;
    private double sin;

    MoverForecast(Robot robot, ReliableLimits limits, BodyDistance body, Surroundings world, int steps) {
        this.robot = robot;
        this.limits = limits;
        this.body = body;
        meanRadius = (robot.radius() + body.shape().halfWidth()) / 2;
        now = world.time();
        tracks = world.tracks().toArray(Track[]::new);
        predictions = new Prediction[steps][tracks.length];
        discounts = new double[steps];
        for (int step = 0; step < steps; step++) {
            double time = now + step * Detour.STEP;
            discounts[step] = Math.exp(-step * Detour.STEP / FORESIGHT);
            Arrays.setAll(predictions[step], mover -> predict(tracks[mover], time));
        }
    }

    private static Prediction predict(Track track, double time) {
        return new Prediction(
                track.xAt(time),
                track.yAt(time),
                track.velocityX() * Detour.STEP,
                track.velocityY() * Detour.STEP,
                track.radius(),
                SPREAD + SPREAD_GROWTH * (time + Detour.STEP - track.time()));
    }

    int movers() {
        return tracks.length;
    }

    /** Sets the body's heading for the calls that follow. */
    void face(double heading) {
        cos = Math.cos(heading);
        sin = Math.sin(heading);
    }

    /** Whether Gatekeeper would brake at the end of a step: a detour that cuts in front of someone would end standing in their way. */
    boolean isGuarded(RobotState state, int step) {
        double time = now + (step + 1) * Detour.STEP;

        double braking = state.speed() / limits.accel();
        for (int half = 1; half <= 2; half++) {
            double share = half / 2.0;
            double seconds = limits.responseTime() + share * braking;
            double metres = state.speed() * (limits.responseTime() + braking * share * (1 - share / 2));
            double x = state.x() + metres * cos;
            double y = state.y() + metres * sin;

            body.at(x, y, cos, sin);
            for (Track track : tracks) {
                double px = track.xAt(time + seconds);
                double py = track.yAt(time + seconds);
                double reach = GUARD + GUARD_GROWTH * seconds + track.velocityError() * (now - track.time());
                double near = robot.radius() + track.radius() + reach;
                if (Math.abs(px - x) < near
                        && Math.abs(py - y) < near
                        && (px - x) * cos + (py - y) * sin > -reach
                        && body.gap(px, py) < track.radius() + reach) {
                    return true;
                }
            }
        }
        return false;
    }

    /** For each mover, a logistic function of the gap at the nearest approach within a step, discounted. */
    void contactChances(RobotState from, RobotState to, int step, double[] into) {
        body.at(0, 0, cos, sin);
        for (int mover = 0; mover < into.length; mover++) {
            into[mover] = discounts[step] * contactChance(from, to, predictions[step][mover]);
        }
    }

    private double contactChance(RobotState from, RobotState to, Prediction mover) {
        double dx = mover.x() - from.x();
        double dy = mover.y() - from.y();
        double runX = mover.runX() - (to.x() - from.x());
        double runY = mover.runY() - (to.y() - from.y());
        double closing = -(dx * runX + dy * runY);
        double squaredRun = runX * runX + runY * runY + 1e-12;
        double share = closing <= 0 ? 0 : closing >= squaredRun ? 1 : closing / squaredRun;
        dx += share * runX;
        dy += share * runY;
        double near = robot.radius() + mover.radius() + HARMLESS * mover.scale();
        if (dx * dx + dy * dy > near * near) {
            return 0;
        }
        double rough = Math.sqrt(dx * dx + dy * dy) - meanRadius - mover.radius();
        double gap = rough > SHAPELESS * mover.scale() ? rough : body.gap(dx, dy) - mover.radius();
        return 1 / (1 + Math.exp(gap / mover.scale()));
    }
}
