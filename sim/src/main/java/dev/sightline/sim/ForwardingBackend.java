package dev.sightline.sim;

import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import java.util.Optional;
import java.util.function.Consumer;

/** Passes every call on to another backend. */
abstract class ForwardingBackend implements Backend {
    private final Backend inner;

    ForwardingBackend(Backend inner) {
        this.inner = inner;
    }

    @Override
    public String defaultSensor() {
        return inner.defaultSensor();
    }

    @Override
    public boolean isRealTime() {
        return inner.isRealTime();
    }

    @Override
    public double planLatency() {
        return inner.planLatency();
    }

    @Override
    public <T> Optional<T> service(Class<T> type) {
        return inner.service(type);
    }

    @Override
    public void warnTo(Consumer<String> listener) {
        inner.warnTo(listener);
    }

    @Override
    public void start() {
        inner.start();
    }

    @Override
    public Tick awaitTick() {
        return inner.awaitTick();
    }

    @Override
    public void send(Command command) {
        inner.send(command);
    }

    @Override
    public void close() {
        inner.close();
    }
}
