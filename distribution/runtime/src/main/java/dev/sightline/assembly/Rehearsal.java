package dev.sightline.assembly;

import dev.sightline.api.Context;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Route;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Scan;
import dev.sightline.navigator.MissionListener;
import dev.sightline.navigator.NavigationCore;
import dev.sightline.navigator.NavigationParts;
import dev.sightline.navigator.Timing;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.scenario.StackSpec;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * Drives a copy of the stack through an imagined room, past a post and a walker, so that Java has loaded and compiled the
 * code before a real robot depends on its speed. The copy has no backend and no sensor.
 */
public final class Rehearsal {
    private static final int CYCLES = 400;

    /** A robot waits no longer for it, s. */
    private static final int LONGEST = 3;

    private static final double BEAM_SPACING = Math.toRadians(0.5);

    /** The room is laid out in units of so many body radii, but no less than the second, m. */
    private static final double UNIT_RADII = 3;

    private static final double LEAST_UNIT = 0.75;

    /** The walker crosses to and fro at up to a unit a second. */
    private static final double WALK = 3;

    private static final AtomicBoolean HAS_BEEN_HELD = new AtomicBoolean();

    private final StackSpec spec;
    private final double unit;
    private volatile boolean isOver;

    Rehearsal(StackSpec real) {
        Context context = real.context();
        unit = Math.max(LEAST_UNIT, UNIT_RADII * context.robot().radius());
        var mission = new Mission(Pose.ORIGIN, new Goal(8 * unit, 0, unit / 2), 2 * unit, Double.MAX_VALUE);
        spec = new StackSpec(
                Context.of(
                        context.robot(), context.views(), context.noise(), mission, context.period(), context.seed()),
                new Bounds(-4 * unit, -4 * unit, 12 * unit, 4 * unit),
                List.of(),
                real.dynamics(),
                real.planner(),
                real.controller(),
                real.backend(),
                real.sensors(),
                real.replanning(),
                real.driftCorrection());
    }

    /** Only the first call in a process does anything. Whatever goes wrong in it is left for the real stack to report. */
    public static void hold(StackSpec real) {
        if (HAS_BEEN_HELD.getAndSet(true)) {
            return;
        }
        var rehearsal = new Rehearsal(real);
        // On a thread that can be left behind, since a search cannot be stopped.
        var thread = new Thread(new FutureTask<>(rehearsal::drive), "sightline-rehearsal");
        thread.setDaemon(true);
        thread.start();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(LONGEST));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        rehearsal.isOver = true;
    }

    /** Goes to and fro, and returns the metres driven. */
    double drive() {
        NavigationParts parts = new Stack(spec).parts();
        Context context = parts.context();
        RobotState state = RobotState.atRest(Pose.ORIGIN);
        double metres = 0;
        try (var navigation = new NavigationCore(parts, new Timing(false, 0), new MissionListener() {})) {
            for (int cycle = 0; cycle < CYCLES && !isOver && !navigation.isOver(); cycle++) {
                if (!navigation.status().isActive()) {
                    navigation.setRoute(
                            Route.to(state.x() < 4 * unit ? context.mission().goal() : new Goal(0, 0, unit / 2)));
                }
                double time = cycle * context.period();
                Command command = navigation.step(
                        new Tick(time, state, state.yawRate(), Optional.empty(), false), scans(time, state.pose()));
                RobotState next = context.dynamics().after(state, command, context.period());
                state = new RobotState(
                        next.x(), next.y(), next.heading(), next.speed(), command.yawRate(), next.furtherStates());
                metres += Math.abs(state.speed()) * context.period();
            }
        }
        return metres;
    }

    private List<Scan> scans(double time, Pose robot) {
        ObstacleIndex room = ObstacleIndex.of(
                spec.bounds(),
                List.of(
                        new Circle(4 * unit, 0, unit / 3),
                        new Circle(6 * unit, WALK * unit * Math.cos(time / WALK), unit / 3)));
        List<FieldOfView> views = spec.context().views();
        return IntStream.range(0, views.size())
                .mapToObj(sensor -> scan(time, robot, views.get(sensor), room).fromSensor(sensor))
                .toList();
    }

    private static Scan scan(double time, Pose robot, FieldOfView view, ObstacleIndex room) {
        Pose origin = robot.compose(view.mount());
        int gaps = (int) Math.ceil(view.angle() / BEAM_SPACING);
        double step = view.angle() / gaps;
        double[] ranges = IntStream.rangeClosed(0, gaps)
                .mapToDouble(beam -> room.cast(
                        origin.x(), origin.y(), origin.heading() - view.angle() / 2 + beam * step, view.range()))
                .toArray();
        return new Scan(time, origin, -view.angle() / 2, step, view.minRange(), view.range(), ranges);
    }
}
