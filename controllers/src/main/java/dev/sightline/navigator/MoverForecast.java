package dev.sightline.navigator;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;
import dev.sightline.api.world.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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

    /** Staying near a mover for a second adds this much to the risk of the nearest pass. */
    private static final double LINGERING = 0.3;

    /** Beyond so many scales of error, a mover adds no risk. */
    private static final int HARMLESS = 7;

    /** Beyond so many, a polygon's shape hardly matters, and it counts as a disc. */
    private static final double SHAPELESS = 2;

    /** So it does where the disc is wrong by less than this share of the scale. */
    private static final double BLURRED = 0.25;

    /** The logistic function is tabulated at so many points to a scale, since it is asked for some 10,000 times in a choice. */
    private static final int RESOLUTION = 16;

    private static final double[] LOGISTIC = IntStream.rangeClosed(0, 2 * HARMLESS * RESOLUTION + 1)
            .mapToDouble(i -> 1 / (1 + Math.exp((double) i / RESOLUTION - HARMLESS)))
            .toArray();

    /**
     * A mover at the beginning of a step.
     *
     * @param sharpness the inverse of the scale of its error, 1/m
     * @param harmless the square of the distance between centres beyond which it adds no risk
     */
    private record Prediction(
            int mover,
            double x,
            double y,
            double runX,
            double runY,
            double radius,
            double sharpness,
            double harmless) {}

    private final Robot robot;
    private final ReliableLimits limits;
    private final BodyDistance body;
    private final double meanRadius;
    private final double now;
    private final int movers;

    // For each step, only the movers that the robot can have come near by then.
    private final Prediction[][] predictions;
    private final Track[][] guarded;
    private final double[] discounts;

    MoverForecast(
            Robot robot, ReliableLimits limits, BodyDistance body, RobotState start, Surroundings world, int steps) {
        this.robot = robot;
        this.limits = limits;
        this.body = body;
        meanRadius = (robot.radius() + body.shape().halfWidth()) / 2;
        now = world.time();
        movers = world.tracks().size();
        predictions = new Prediction[steps][];
        guarded = new Track[steps][];
        discounts = new double[steps];
        double fastest = Math.max(robot.maxSpeed(), Math.abs(start.speed()));
        double stopTime = limits.responseTime() + fastest / limits.accel();
        double stopLength = fastest * (limits.responseTime() + stopTime) / 2;
        for (int step = 0; step < steps; step++) {
            double time = now + step * Detour.STEP;
            double driven = fastest * (step + 1) * Detour.STEP;
            List<Prediction> risky = new ArrayList<>();
            List<Track> feared = new ArrayList<>();
            for (int mover = 0; mover < movers; mover++) {
                Track track = world.tracks().get(mover);
                double end = time + Detour.STEP;
                if (distance(start, track, time, end) - driven <= harmless(track, time)) {
                    risky.add(predict(mover, track, time));
                }
                if (distance(start, track, end, end + stopTime) - driven - stopLength
                        <= robot.radius() + track.radius() + guard(track, stopTime)) {
                    feared.add(track);
                }
            }
            predictions[step] = risky.toArray(new Prediction[0]);
            guarded[step] = feared.toArray(new Track[0]);
            discounts[step] = Math.exp(-step * Detour.STEP / FORESIGHT);
        }
    }

    /** The least distance of a mover from a place between two times. */
    private static double distance(RobotState place, Track track, double from, double to) {
        double x = track.xAt(from) - place.x();
        double y = track.yAt(from) - place.y();
        double runX = track.velocityX() * (to - from);
        double runY = track.velocityY() * (to - from);
        double share = nearestShare(x, y, runX, runY);
        return Math.sqrt((x + share * runX) * (x + share * runX) + (y + share * runY) * (y + share * runY));
    }

    /** How much of a run from (x, y) leads nearest to the origin. */
    private static double nearestShare(double x, double y, double runX, double runY) {
        double closing = -(x * runX + y * runY);
        double squaredRun = runX * runX + runY * runY;
        return closing <= 0 ? 0 : closing >= squaredRun ? 1 : closing / squaredRun;
    }

    private static double scale(Track track, double time) {
        return SPREAD + SPREAD_GROWTH * (time + Detour.STEP - track.time());
    }

    private double harmless(Track track, double time) {
        return meanRadius + track.radius() + HARMLESS * scale(track, time);
    }

    /** The gap that Gatekeeper wants, some seconds into a stop, m. */
    private double guard(Track track, double seconds) {
        return GUARD + GUARD_GROWTH * seconds + track.velocityError() * (now - track.time());
    }

    private Prediction predict(int mover, Track track, double time) {
        double harmless = harmless(track, time);
        return new Prediction(
                mover,
                track.xAt(time),
                track.yAt(time),
                track.velocityX() * Detour.STEP,
                track.velocityY() * Detour.STEP,
                track.radius(),
                1 / scale(track, time),
                harmless * harmless);
    }

    int movers() {
        return movers;
    }

    /** Whether Gatekeeper would brake at the end of a step: a detour that cuts in front of someone would end standing in their way. */
    boolean isGuarded(OrientedState end, int step) {
        RobotState state = end.state();
        double cos = end.cos();
        double sin = end.sin();
        double time = now + (step + 1) * Detour.STEP;
        double braking = state.speed() / limits.accel();
        for (int half = 1; half <= 2; half++) {
            double share = half / 2.0;
            double seconds = limits.responseTime() + share * braking;
            double metres = state.speed() * (limits.responseTime() + braking * share * (1 - share / 2));
            double x = state.x() + metres * cos;
            double y = state.y() + metres * sin;
            double outermost = robot.radius();
            for (Track track : guarded[step]) {
                double dx = track.xAt(time + seconds) - x;
                double dy = track.yAt(time + seconds) - y;
                double reach = guard(track, seconds);
                double near = outermost + track.radius() + reach;
                if (dx * dx + dy * dy < near * near
                        && dx * cos + dy * sin > -reach
                        && body.at(0, 0, cos, sin).gap(dx, dy) < track.radius() + reach) {
                    return true;
                }
            }
        }
        return false;
    }

    /** What a step adds to the expected contacts. {@code nearest} holds each mover's greatest chance so far, and is kept up. */
    double addedRisk(RobotState from, OrientedState to, int step, double[] nearest) {
        body.at(0, 0, to.cos(), to.sin());
        double risk = 0;
        for (Prediction at : predictions[step]) {
            double chance = discounts[step] * contactChance(from, to.state(), at);
            risk += LINGERING * Detour.STEP * chance;
            if (chance > nearest[at.mover()]) {
                risk += chance - nearest[at.mover()];
                nearest[at.mover()] = chance;
            }
        }
        return risk;
    }

    /** A logistic function of the gap at the nearest approach within a step. */
    private double contactChance(RobotState from, RobotState to, Prediction mover) {
        double dx = mover.x() - from.x();
        double dy = mover.y() - from.y();
        double runX = mover.runX() - (to.x() - from.x());
        double runY = mover.runY() - (to.y() - from.y());
        double share = nearestShare(dx, dy, runX, runY);
        dx += share * runX;
        dy += share * runY;
        if (dx * dx + dy * dy > mover.harmless()) {
            return 0;
        }
        double scales = (Math.sqrt(dx * dx + dy * dy) - meanRadius - mover.radius()) * mover.sharpness();
        if ((robot.radius() - meanRadius) * mover.sharpness() > BLURRED && scales < SHAPELESS) {
            scales = (body.gap(dx, dy) - mover.radius()) * mover.sharpness();
        }
        return logistic(scales);
    }

    /** 1 / (1 + e^scales). */
    private static double logistic(double scales) {
        double place = (scales < -HARMLESS ? 0 : scales > HARMLESS ? 2 * HARMLESS : scales + HARMLESS) * RESOLUTION;
        int below = (int) place;
        return LOGISTIC[below] + (place - below) * (LOGISTIC[below + 1] - LOGISTIC[below]);
    }
}
