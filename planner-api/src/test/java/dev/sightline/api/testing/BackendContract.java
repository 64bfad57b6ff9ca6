package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Context;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Physics;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

final class BackendContract {
    private static final Command ARC = new Command(0.2, 0.3);

    /** The robot drives for so long, and is then told to stop for as long, s. */
    private static final double SECONDS = 1.2;

    private BackendContract() {}

    static void check(Function<Context, Backend> maker) {
        Backend unused = maker.apply(TestWorld.CONTROL);
        require(!unused.defaultSensor().isBlank(), "it names its own sensor");
        require(
                finite(unused.planLatency()) && unused.planLatency() >= 0,
                "the plan latency is finite and not negative",
                unused.planLatency());
        require(unused.service(BackendContract.class).isEmpty(), "it offers no service that it does not have");
        // It is closed however a mission ends, even before the start.
        unused.close();

        List<Tick> ticks = drive(maker);
        require(unused.isRealTime() || ticks.equals(drive(maker)), "a simulated drive is repeatable");
        Tick first = ticks.get(0);
        Tick last = ticks.get(ticks.size() - 1);
        Pose start = TestWorld.MISSION.start();
        Pose moved = first.state().pose().inverse().compose(last.state().pose());
        require(first.time() < TestWorld.CONTROL.period(), "the first tick is at time zero", first);
        require(
                first.state().pose().distanceTo(start.x(), start.y()) < 0.05,
                "the robot begins at the mission's start",
                first);
        require(
                moved.x() > ARC.speed() * SECONDS / 2 && moved.x() < 2 * ARC.speed() * SECONDS,
                "the robot drives about as it is told",
                moved);
        require(moved.heading() > 0, "a positive yaw rate turns it left", moved);
        require(Math.abs(last.state().speed()) < ARC.speed() / 4, "it stops when it is told to", last);
    }

    private static List<Tick> drive(Function<Context, Backend> maker) {
        List<Tick> ticks = new ArrayList<>();
        try (Backend backend = maker.apply(TestWorld.CONTROL)) {
            Optional<Physics> physics = backend.service(Physics.class);
            physics.ifPresent(simulator -> simulator.populate(TestWorld.AT_START.obstacles()));
            backend.start();
            for (double time = -1; time < 2 * SECONDS; ) {
                Tick tick = backend.awaitTick();
                RobotState state = tick.state();
                require(
                        finite(
                                tick.time(),
                                state.x(),
                                state.y(),
                                state.heading(),
                                state.speed(),
                                tick.yawRate(),
                                tick.age()),
                        "a tick is finite",
                        tick);
                require(tick.time() > time && tick.age() >= 0, "time goes on, and no report is from the future", tick);
                require(
                        physics.map(Physics::trueState).stream()
                                .allMatch(truth -> truth.pose().distanceTo(state.x(), state.y()) < 0.05),
                        "the true state is near the reported one, where no noise is declared",
                        tick);
                time = tick.time();
                ticks.add(tick);
                backend.send(time < SECONDS ? ARC : Command.STOP);
            }
        }
        return ticks;
    }
}
