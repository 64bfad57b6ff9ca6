package dev.sightline.embed;

import dev.sightline.api.link.Backend;
import dev.sightline.api.link.BackendFault;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.world.Scan;
import dev.sightline.navigator.SensorArray;
import java.util.List;

/** A scenario's backend and sensors, started, for trying a loop without a robot of your own. Failures are thrown as {@link BackendFault}. */
public final class RobotLink implements AutoCloseable {
    private final Backend backend;
    private final SensorArray sensors;

    RobotLink(Backend backend, SensorArray sensors) {
        this.backend = backend;
        this.sensors = sensors;
    }

    /** The clock that its ticks follow. */
    public LoopClock clock() {
        return backend.isRealTime() ? LoopClock.REAL_TIME : LoopClock.SIMULATED;
    }

    /** Waits for the next cycle. */
    public Tick awaitTick() {
        return backend.awaitTick();
    }

    /** The scans that are new at a tick. */
    public List<Scan> scans(Tick tick) {
        return sensors.read(tick);
    }

    /** Sends this cycle's command. The simulator then moves on by one period. */
    public void send(Command command) {
        backend.send(command);
    }

    /** Stops the robot and lets go of it. */
    @Override
    public void close() {
        backend.close();
    }
}
