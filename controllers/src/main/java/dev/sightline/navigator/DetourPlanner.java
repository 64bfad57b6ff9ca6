package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.Rest;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The local planner among movers. It simulates a lattice of offsets from the plan and of speeds, and takes the one that
 * costs least in delay and in risk of contact. Passing behind, following and waiting all come out of that one cost.
 */
final class DetourPlanner {
    /** A contact is worth this many seconds of delay. */
    private static final double CONTACT_COST = 20;

    /** A plan is left only if its risk is worth more than this, s. */
    private static final double NEGLIGIBLE = 0.15;

    /** What a metre of offset costs, s; to the left it costs the second more, so that the robot keeps right. */
    private static final double OFFSET_COST = 0.05;

    private static final double LEFT_COST = 0.05;

    /** What a change of the offset costs, s for each metre up to one, which keeps the robot from dithering. */
    private static final double CHANGE_COST = 0.2;

    /** The offsets to both sides, m. The frame's room cuts them down. */
    private static final List<Double> OFFSETS = List.of(0.25, 0.5, 0.8, 1.2, 1.6, 2.2, FrenetFrame.WIDEST);

    /** A share of the plan's speed, for how many seconds, and the share after that. */
    private record Pace(double share, double seconds, double later) {}

    private static final List<Pace> PACES = List.of(
            new Pace(1, 0, 1),
            new Pace(0.65, 0, 0.65),
            new Pace(0.3, 0, 0.3),
            new Pace(0.5, 1.2, 1),
            new Pace(0, 1, 1),
            new Pace(0, 2, 1),
            new Pace(0, 0, 0),
            new Pace(1, 2, 0.3));

    /** The room cuts an offset down by a little more or less from one choice to the next, m. */
    private static final double SAME_OFFSET = 0.1;

    /** A swerve comes back to the plan after this long, s. */
    private static final double SWERVE = 1.6;

    /** A detour that is too fast for a constraint is slowed by this factor until it is not. */
    private static final double SLOWING = 0.8;

    /** A trial is simulated so many steps before it is ranked again, which costs about as much as a step. */
    private static final int STEPS_AT_ONCE = 4;

    private final Robot robot;
    private final ReliableLimits limits;
    private final BodyDistance body;
    private final DetourSteering steering;
    private final DetourCheck check;
    private double lastOffset;
    private int colour;

    DetourPlanner(Context context) {
        robot = context.robot();
        limits = ReliableLimits.of(context);
        body = new BodyDistance(robot.footprint());
        steering = new DetourSteering(context);
        check = new DetourCheck(context);
    }

    /**
     * The best way on towards a place. Empty if the plan itself will do: for a robot that is on it, or for one that can
     * do nothing else.
     */
    Optional<Detour> plan(RobotState state, Progress progress, Goal place, Surroundings world, boolean isOnPlan) {
        var frame = new FrenetFrame(
                progress,
                (DetourSimulator.HORIZON + 1) * robot.maxSpeed(),
                place,
                world.obstacles(),
                check.keep(),
                robot);
        var movers = new MoverForecast(robot, limits, body, state, world, DetourSimulator.STEPS);
        var simulator = new DetourSimulator(steering, robot.maxSpeed(), state, frame, movers);
        BiFunction<Detour.Tactic, Double, DetourSimulator.Trial> trial =
                (tactic, top) -> simulator.new Trial(tactic, top);
        DetourSimulator.Trial plain = trial.apply(Detour.Tactic.NONE, robot.maxSpeed());
        Detour unchanged = plain.finish();
        Optional<Detour> best = isOnPlan
                        && isHarmless(plain)
                        && (!hasMovingConstraint() || check.allows(unchanged, world))
                ? Optional.empty()
                : cheapest(
                                Stream.concat(
                                        Stream.of(plain),
                                        tactics(frame, state, world)
                                                .map(tactic -> trial.apply(tactic, robot.maxSpeed()))),
                                world)
                        .map(detour -> slowed(
                                detour, top -> trial.apply(detour.tactic(), top).finish(), world));

        lastOffset = best.map(detour -> detour.tactic().offset()).orElse(0.0);
        return best;
    }

    boolean hasMovingConstraint() {
        return check.hasMovingConstraint();
    }

    boolean isConstrained(RobotState robot, Progress progress, Surroundings world) {
        return check.isConstrained(robot, progress, world);
    }

    /** A trial, by what it has cost so far, and its place among equals. */
    private record Bid(double cost, int order, DetourSimulator.Trial trial) implements Comparable<Bid> {
        @Override
        public int compareTo(Bid other) {
            return cost == other.cost ? Integer.compare(order, other.order) : Double.compare(cost, other.cost);
        }
    }

    /** A best-first search: costs only grow, so only the cheapest trial so far need be simulated further. */
    private Optional<Detour> cheapest(Stream<DetourSimulator.Trial> trials, Surroundings world) {
        var bids = new PriorityQueue<Bid>();
        trials.forEachOrdered(trial -> bids.add(new Bid(cost(trial), bids.size(), trial)));
        while (!bids.isEmpty()) {
            Bid bid = bids.remove();
            DetourSimulator.Trial trial = bid.trial();
            if (!trial.isOver()) {
                for (int step = 0; step < STEPS_AT_ONCE && !trial.isOver(); step++) {
                    trial.advance();
                }
                bids.add(new Bid(cost(trial), bid.order(), trial));
            } else if (check.allows(trial.finish(), world)) {
                return Optional.of(trial.finish());
            }
        }
        return Optional.empty();
    }

    private Detour slowed(Detour detour, DoubleFunction<Detour> atTopSpeed, Surroundings world) {
        Detour slowed = detour;
        for (double top = SLOWING * robot.maxSpeed();
                top > Rest.SPEED && !check.allowsSpeeds(slowed, world);
                top *= SLOWING) {
            slowed = atTopSpeed.apply(top);
        }
        return slowed;
    }

    /** Whether no mover has a bearing on a detour. */
    private static boolean isHarmless(DetourSimulator.Trial detour) {
        return CONTACT_COST * detour.risk() < NEGLIGIBLE;
    }

    /** Every tactic at the last offset, and of the others half, like one colour of a chessboard. The next choice has the other half. */
    private Stream<Detour.Tactic> tactics(FrenetFrame frame, RobotState state, Surroundings world) {
        List<Pace> paces = Stream.concat(PACES.stream(), following(frame.station(0), state, world).stream())
                .toList();
        double[] offsets = DoubleStream.concat(
                        DoubleStream.of(0),
                        OFFSETS.stream().flatMapToDouble(offset -> DoubleStream.of(-offset, offset)))
                .map(frame::limit)
                .distinct()
                .sorted()
                .toArray();
        colour = 1 - colour;
        List<Detour.Tactic> chosen = new ArrayList<>();
        for (int row = 0; row < offsets.length; row++) {
            boolean isLast = Math.abs(offsets[row] - lastOffset) < SAME_OFFSET;
            List<Detour.Tactic> all = tacticsAt(offsets[row], paces);
            for (int column = 0; column < all.size(); column++) {
                if (isLast || (row + column) % 2 == colour) {
                    chosen.add(all.get(column));
                }
            }
        }
        return chosen.stream();
    }

    private static List<Detour.Tactic> tacticsAt(double offset, List<Pace> paces) {
        List<Detour.Tactic> tactics = new ArrayList<>();
        for (Pace pace : paces) {
            tactics.add(new Detour.Tactic(offset, pace.share(), pace.seconds(), offset, pace.later()));
        }
        tactics.add(new Detour.Tactic(offset, 1, SWERVE, 0, 1));
        tactics.add(new Detour.Tactic(0, 1, SWERVE / 2, offset, 1));
        return tactics;
    }

    /** The pace of the nearest mover ahead that goes the robot's way, more slowly. */
    private Optional<Pace> following(FrenetFrame.Station here, RobotState state, Surroundings world) {
        return world.tracks().stream()
                .filter(track -> here.along(track.x(), track.y()) > 0)
                .sorted(Comparator.comparingDouble(track -> state.pose().distanceTo(track.x(), track.y())))
                .map(track -> (track.velocityX() * here.cos() + track.velocityY() * here.sin()) / here.speed())
                .filter(share -> share > 0 && share < 1)
                .findFirst()
                .map(share -> new Pace(share, 0, share));
    }

    private double cost(DetourSimulator.Trial detour) {
        double offset = detour.tactic().offset();
        return detour.delay()
                + CONTACT_COST * detour.risk()
                + OFFSET_COST * Math.abs(offset)
                + LEFT_COST * Math.max(0, Math.signum(offset))
                + CHANGE_COST * Math.min(1, Math.abs(offset - lastOffset));
    }
}
