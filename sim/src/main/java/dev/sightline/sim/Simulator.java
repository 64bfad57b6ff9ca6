package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.RangeProbe;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A backend whose clock moves one period with each command, so that results never depend on the machine's speed. */
final class Simulator implements Backend, Simulation, RangeProbe {
    private final Context context;
    private final double planLatency;
    private final ErrorMode errors;
    private final SimulatedBase base;
    private final SimulatedOdometry odometry;
    private final Trajectory.Builder past = new Trajectory.Builder();
    private @Nullable TrueWorld world;
    private @Nullable BlindAreaMeter blindArea;
    private Pose sensorPose;
    private long cycle;
    private double minClearance = Double.POSITIVE_INFINITY;

    Simulator(Context context, double planLatency, ErrorMode errors) {
        this.context = context;
        this.planLatency = planLatency;
        this.errors = errors;
        SplittableRandom random = new SplittableRandom(context.seed()).split();
        this.base = new SimulatedBase(context, errors, random);
        this.odometry = new SimulatedOdometry(context, errors, random);
        this.sensorPose = base.state().pose().compose(context.view().mount());
    }

    @Override
    public void populate(Bounds bounds, List<Shape> known, List<Shape> hidden) {
        world = new TrueWorld(bounds, known, hidden);
        blindArea = new BlindAreaMeter(context, world);
        RobotState start = base.state();
        measureClearance(start.x(), start.y());
        if (world.isSolidAt(start.x(), start.y())) {
            minClearance = -context.robot().radius();
        }
    }

    private TrueWorld world() {
        return Objects.requireNonNull(world, "the simulator has no world yet");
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
        return new Tick(time(), reported, base.yawRate(), Optional.empty(), minClearance < 0, 0, odometry.frame());
    }

    private double time() {
        return cycle * context.period();
    }

    @Override
    public void send(Command command) {
        RobotState before = base.state();
        base.advance(command, passed -> measureClearance(passed.x(), passed.y()));
        RobotState after = base.state();
        past.add(time(), before, Angles.wrap(after.heading() - before.heading()) / context.period());
        cycle++;
        odometry.advance(after.pose());
        sensorPose = after.pose().compose(context.view().mount());
    }

    private void measureClearance(double x, double y) {
        double radius = context.robot().radius();
        minClearance =
                Math.min(minClearance, world().distance(x, y, radius + Math.max(0, minClearance) + 1e-9) - radius);
    }

    @Override
    public double cast(double bearing, double maxRange) {
        return world().scan(sensorPose, bearing, maxRange, time());
    }

    @Override
    public BaseErrors baseErrors() {
        return base.errors();
    }

    @Override
    public RobotState trueState() {
        return base.state();
    }

    @Override
    public Audit audit() {
        Trajectory.Builder rows = new Trajectory.Builder();
        if (cycle > 0) {
            Trajectory before = past.build();
            rows.addRows(0, before, 0, before.size());
        }
        Trajectory truth = rows.add(time(), base.state(), 0).build();
        List<Point> blind = Objects.requireNonNull(blindArea).measure(truth);
        return new Audit(
                truth, minClearance, blind.size() * Audit.BLIND_CELL * Audit.BLIND_CELL, blind, world().sightings());
    }

    @Override
    public void close() {}

    ErrorMode errors() {
        return errors;
    }
}
