package dev.sightline.control;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Mapper;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.sim.Audit;
import dev.sightline.sim.ErrorMode;
import dev.sightline.sim.SimPlugin;
import dev.sightline.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs a controller along a fixed plan in the simulator, with no navigator to help it. */
record TestDrive(Audit audit, List<Decision> decisions) {
    static final Bounds BOUNDS = new Bounds(-7, -7, 7, 7);

    static Context context(Robot robot, FieldOfView view, Noise noise, long seed) {
        return Context.of(robot, view, noise, new Mission(Pose.ORIGIN, new Goal(0, 0, 1), 1, 60), 0.05, seed);
    }

    static BarrierConstraint collision(Context context) {
        return Parts.COLLISION.create(context);
    }

    /** A plan at top speed through stretches, each a length and a curvature. */
    static Trajectory plan(double speed, double... stretches) {
        Trajectory.Builder rows = new Trajectory.Builder();
        RobotState state = new RobotState(0, 0, 0, speed);
        double time = 0;
        for (int i = 0; i < stretches.length; i += 2) {
            for (long step = Math.round(stretches[i] / speed / 0.05); step > 0; step--, time += 0.05) {
                rows.add(time, state, speed * stretches[i + 1]);
                state = new DynamicUnicycle(1, 1).after(state, new Command(speed, speed * stretches[i + 1]), 0.05);
            }
        }
        return rows.add(time, state, 0).build();
    }

    static TestDrive of(
            Context context,
            Controller controller,
            Trajectory plan,
            List<Shape> known,
            List<Shape> hidden,
            int cycles) {
        return of(context, controller, plan, known, hidden, List.of(), cycles);
    }

    static TestDrive of(
            Context context,
            Controller controller,
            Trajectory plan,
            List<Shape> known,
            List<Shape> hidden,
            List<MovingDisc> movers,
            int cycles) {
        Backend backend = Parts.simulator(ErrorMode.WANDER, context);
        Sensor sensor = Parts.sensor(new SimPlugin.SensorSettings(0.5, 0, 0), backend, context);
        Simulation simulation = backend.service(Simulation.class).orElseThrow();
        simulation.populate(BOUNDS, known, hidden);
        simulation.addMovers(movers);

        Mapper mapper = new WorldMapper(context, BOUNDS, known);
        Progress progress = new Progress(plan, 0);
        List<Decision> decisions = new ArrayList<>();
        for (int cycle = 0; cycle < cycles; cycle++) {
            Tick tick = backend.awaitTick();
            if (!movers.isEmpty()) {
                mapper.advance(tick.time(), tick.state(), tick.odometryFrame());
            }
            sensor.read(tick).ifPresent(mapper::update);
            progress = progress.advance(tick.state());
            decisions.add(
                    controller.decide(tick.state(), progress, mapper.live().at(tick.time())));
            backend.send(decisions.get(cycle).command());
        }
        return new TestDrive(simulation.audit(), decisions);
    }

    List<RobotState> states() {
        return IntStream.range(0, audit.trajectory().size())
                .mapToObj(audit.trajectory()::state)
                .toList();
    }

    RobotState end() {
        return audit.trajectory().state(audit.trajectory().size() - 1);
    }
}
