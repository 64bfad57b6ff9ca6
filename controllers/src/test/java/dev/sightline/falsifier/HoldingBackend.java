package dev.sightline.falsifier;

import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import java.util.Optional;

/** A backend that asks for a hold from some time on, as one whose sensor has gone stale does. */
record HoldingBackend(Backend backend, double from) implements Backend {
    @Override
    public String defaultSensor() {
        return backend.defaultSensor();
    }

    @Override
    public boolean isRealTime() {
        return false;
    }

    @Override
    public double planLatency() {
        return backend.planLatency();
    }

    @Override
    public void start() {
        backend.start();
    }

    @Override
    public Tick awaitTick() {
        Tick tick = backend.awaitTick();
        return tick.time() < from
                ? tick
                : new Tick(
                        tick.time(),
                        tick.state(),
                        tick.yawRate(),
                        Optional.of("held"),
                        tick.contact(),
                        tick.age(),
                        tick.odometryFrame());
    }

    @Override
    public void send(Command command) {
        backend.send(command);
    }

    @Override
    public void close() {
        backend.close();
    }
}
