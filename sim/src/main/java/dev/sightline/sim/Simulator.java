package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A backend whose clock moves one period with each command, so that results never depend on the machine's speed. */
final class Simulator implements Backend {
    private final Context context;
    private final double planLatency;
    private final ErrorMode errors;
    private final SimulatedBase base;
    private final SimulatedOdometry odometry;
    private final Auditor auditor;
    private long cycle;

    Simulator(Context context, double planLatency, ErrorMode errors) {
        this.context = context;
        this.planLatency = planLatency;
        this.errors = errors;
        SplittableRandom random = new SplittableRandom(context.seed()).split();
        this.base = new SimulatedBase(context, errors, random);
        this.odometry = new SimulatedOdometry(context, errors, random);
        this.auditor = new Auditor(context, base::state, world -> {});
    }

    @Override
    public <T> Optional<T> service(Class<T> type) {
        return Stream.of(this, base.errors())
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .or(() -> auditor.service(type));
    }

    @Override
    public String defaultSensor() {
        return SimulatedSensor.TYPE;
    }

    @Override
    public boolean isRealTime() {
        return false;
    }

    @Override
    public double planLatency() {
        return planLatency;
    }

    @Override
    public void start() {}

    @Override
    public Tick awaitTick() {
        Pose pose = odometry.pose();
        var reported =
                new RobotState(pose.x(), pose.y(), pose.heading(), base.state().speed());
        return new Tick(time(), reported, base.yawRate(), Optional.empty(), auditor.hasTouched(), 0, odometry.frame());
    }

    private double time() {
        return cycle * context.period();
    }

    @Override
    public void send(Command command) {
        base.advance(command, passed -> auditor.pass(passed.pose()));
        cycle++;
        auditor.advanceTo(time());
        odometry.advance(base.state().pose());
    }

    @Override
    public void close() {}

    ErrorMode errors() {
        return errors;
    }
}
