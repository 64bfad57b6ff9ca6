package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.dynamics.ModelResponse;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;
import dev.sightline.api.world.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Drives a tactic along a frame, among movers that keep their velocity, and prices the outcome. */
final class DetourSimulator {
    /** Seconds that are simulated. */
    static final double HORIZON = 4;

    /** The offset is closed with this time constant, s, and never more steeply than the second, rad. */
    private static final double APPROACH_TIME = 0.33;

    private static final double STEEPEST = 1.3;

    /** The heading closes its error at this rate, 1/s. */
    private static final double HEADING_GAIN = 4;

    /** Between these heading errors, rad, a robot that can pivot slows from full speed to none. */
    private static final double SLOW_FROM = 1.2;

    private static final double STOP_AT = 2.2;

    /** The share of the robot's acceleration and yaw rate that a detour uses, so that the tracker can correct. */
    private static final double EFFORT = 0.9;

    /** A detour ends this far beyond its plan, m, which itself ends only just inside the goal. */
    private static final double OVERRUN = 0.1;

    /** An offset that is left at the end is made up for over this distance, m. */
    private static final double REJOIN = 5;

    /** Delay in the first so many steps counts this much more, or the robot would put off going for ever. */
    private static final int EARLY_STEPS = 5;

    private static final double EARLY_WEIGHT = 0.4;

    /** Each radian of turning counts as this much delay, s, or the robot would weave where it should slow down. */
    private static final double TURN_DELAY = 0.2;

    /** The scale of a prediction's error, m, and its growth, m/s. */
    private static final double SPREAD = 0.07;

    private static final double SPREAD_GROWTH = 0.12;

    /** A contact this many seconds ahead counts 1/e as much, since there is time to do better. */
    private static final double FORESIGHT = 3;

    /** Staying near a mover for a second adds this much to the risk of the nearest pass. */
    private static final double LINGERING = 0.3;

    /** Gatekeeper is expected to keep this far from a mover, m, and more by the second at this rate. */
    private static final double GUARD = 0.08;

    private static final double GUARD_GROWTH = 0.7;

    /** Beyond so many scales of error, a mover adds no risk. */
    private static final double HARMLESS = 7;

    private final Robot robot;

    private final ReliableLimits limits;
    private final BodyDistance body;
    private final double curvatureRate;

    DetourSimulator(Context context) {
        robot = context.robot();
        limits = ReliableLimits.of(context);
        body = new BodyDistance(robot.footprint());
        curvatureRate = ModelResponse.curvatureRate(context);
    }

    Detour drive(Detour.Tactic tactic, double topSpeed, RobotState start, FrenetFrame frame, Surroundings world) {
        List<Track> tracks = world.tracks();
        List<RobotState> states = new ArrayList<>(List.of(start));
        double[] nearest = new double[tracks.size()];
        double lingering = 0;
        RobotState state = start;
        int station = frame.abreast(0, start.x(), start.y());
        double left = frame.remaining(station, start.x(), start.y());
        double toGo = left;
        double seconds = 0;
        double earlyDelay = 0;
        double turned = 0;
        for (int step = 0; seconds < HORIZON - 1e-9 && (left > 0 || state.speed() > 0 || step == 0); step++) {
            double time = world.time() + seconds;
            boolean isEarly = seconds < tactic.seconds() - 1e-9;
            Command wanted = steer(
                    state,
                    frame,
                    station,
                    isEarly ? tactic.offset() : tactic.laterOffset(),
                    isEarly ? tactic.speedShare() : tactic.laterShare(),
                    left);
            RobotState next = after(state, new Command(Math.min(topSpeed, wanted.speed()), wanted.yawRate()));
            if (next.speed() > 0 && isGuarded(next, time + Detour.STEP, world.time(), tracks)) {
                next = after(state, new Command(0, wanted.yawRate()));
            }
            double discount = Math.exp(-seconds / FORESIGHT);
            for (int i = 0; i < nearest.length; i++) {
                double risk = discount * contactChance(state, next, time, tracks.get(i));
                nearest[i] = Math.max(nearest[i], risk);
                lingering += LINGERING * Detour.STEP * risk;
            }
            state = next;
            states.add(state);

            turned += Math.abs(state.yawRate()) * Detour.STEP;
            station = frame.abreast(station, state.x(), state.y());
            left = frame.remaining(station, state.x(), state.y());
            seconds = (step + 1) * Detour.STEP;
            earlyDelay = step < EARLY_STEPS ? seconds - (toGo - left) / robot.maxSpeed() : earlyDelay;
        }
        FrenetFrame.Station end = frame.station(station);
        double ahead = Math.max(0, Math.min(left, REJOIN));
        double extra = Math.hypot(ahead, end.lateral(state.x(), state.y())) - ahead;
        return new Detour(
                tactic,
                states,
                TURN_DELAY * turned
                        + EARLY_WEIGHT * earlyDelay
                        + seconds
                        - (toGo - Math.max(0, left) - extra) / robot.maxSpeed(),
                lingering + Arrays.stream(nearest).sum());
    }

    /** The law of the path tracker, towards a line beside the path. */
    private Command steer(
            RobotState state, FrenetFrame frame, int index, double offset, double speedShare, double left) {
        FrenetFrame.Station at = frame.station(index);
        FrenetFrame.Station ahead =
                frame.station(index + 1 + (int) (state.speed() * Detour.STEP / FrenetFrame.SPACING));
        double off = Math.max(-at.right(), Math.min(at.left(), offset)) - at.lateral(state.x(), state.y());
        double radius = Math.max(robot.minTurnRadius(), state.speed() / (EFFORT * robot.maxYawRate())) + 1e-9;
        double approach = Math.min(
                STEEPEST,
                Math.min(
                        Math.abs(off) / (APPROACH_TIME * Math.max(state.speed(), robot.maxSpeed() / 4)),
                        Math.sqrt(Math.abs(off) / radius)));
        double error = Angles.wrap(ahead.heading() + Math.copySign(approach, off) - state.heading());
        double aligned =
                robot.canPivot() ? Math.max(0, Math.min(1, (STOP_AT - Math.abs(error)) / (STOP_AT - SLOW_FROM))) : 1;
        double stoppable = left <= 0
                ? 0
                : Math.sqrt(EFFORT * limits.accel() * Math.max(0, left + OVERRUN - state.speed() * Detour.STEP));
        double yawAccel = Math.min(
                limits.yawAccel(), Double.isInfinite(curvatureRate) ? curvatureRate : state.speed() * curvatureRate);
        return new Command(
                Math.min(stoppable, speedShare * aligned * ahead.speed()),
                error == 0
                        ? 0
                        : ReliableLimits.towards(0, HEADING_GAIN * error, Math.sqrt(yawAccel * Math.abs(error))));
    }

    private RobotState after(RobotState from, Command wanted) {
        double speed = ReliableLimits.towards(from.speed(), wanted.speed(), EFFORT * limits.accel() * Detour.STEP);
        double mean = (from.speed() + speed) / 2;
        double yawAccel =
                Math.min(limits.yawAccel(), Double.isInfinite(curvatureRate) ? curvatureRate : mean * curvatureRate);
        double yawRate = ReliableLimits.towards(
                0,
                ReliableLimits.towards(from.yawRate(), wanted.yawRate(), EFFORT * yawAccel * Detour.STEP),
                EFFORT * robot.maxYawRateAt(mean));
        double middle = from.heading() + yawRate * Detour.STEP / 2;
        return new RobotState(
                from.x() + mean * Detour.STEP * Math.cos(middle),
                from.y() + mean * Detour.STEP * Math.sin(middle),
                from.heading() + yawRate * Detour.STEP,
                speed,
                yawRate);
    }

    /** Whether Gatekeeper would brake: a detour that cuts in front of someone would end standing in their way. */
    private boolean isGuarded(RobotState state, double time, double now, List<Track> tracks) {
        double cos = Math.cos(state.heading());
        double sin = Math.sin(state.heading());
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

    /** A logistic function of the gap at the nearest approach within a step. */
    private double contactChance(RobotState from, RobotState to, double time, Track track) {
        double dx = track.xAt(time) - from.x();
        double dy = track.yAt(time) - from.y();
        double runX = track.velocityX() * Detour.STEP - (to.x() - from.x());
        double runY = track.velocityY() * Detour.STEP - (to.y() - from.y());
        double share = Math.max(0, Math.min(1, -(dx * runX + dy * runY) / (runX * runX + runY * runY + 1e-12)));
        dx += share * runX;
        dy += share * runY;
        double scale = SPREAD + SPREAD_GROWTH * (time + Detour.STEP - track.time());
        double near = robot.radius() + track.radius() + HARMLESS * scale;
        if (dx * dx + dy * dy > near * near) {
            return 0;
        }
        double gap = body.at(0, 0, to.heading()).gap(dx, dy) - track.radius();
        return 1 / (1 + Math.exp(gap / scale));
    }
}
