package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.link.RangeProbe;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.HeightBand;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.perception.depth.CameraRig;
import dev.sightline.perception.depth.LensPose;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Prism;
import dev.sightline.perception.geometry.Ramp;
import dev.sightline.perception.geometry.Shape;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The true world round a simulated robot: it casts the sensors' rays, and measures what the body truly does. */
final class Auditor implements Simulation {
    private final Context context;
    private final Supplier<RobotState> robot;
    private final Consumer<Obstacles> onPopulated;
    private final BodyDistance body;
    private final Trajectory.Builder past = new Trajectory.Builder();
    private @Nullable TrueWorld world;
    private @Nullable BlindAreaMeter blindArea;
    private RobotState state;
    private double time;
    private boolean keepsHistory = true;
    private double minClearance = Double.POSITIVE_INFINITY;

    Auditor(Context context, Supplier<RobotState> robot, Consumer<Obstacles> onPopulated) {
        this.context = context;
        this.robot = robot;
        this.onPopulated = onPopulated;
        body = new BodyDistance(context.robot().footprint());
        state = RobotState.atRest(context.mission().start());
    }

    @Override
    public void populate(Bounds bounds, List<Shape> known, List<Shape> hidden) {
        world = new TrueWorld(bounds, known, hidden);
        blindArea = new BlindAreaMeter(context, world);
        onPopulated.accept(world.obstacles());
        state = robot.get();
        checkInPlace();
    }

    @Override
    public void schedule(Shape shape, double from, double until) {
        world().schedule(shape, from, until);
        followTheClock();
    }

    @Override
    public void addRelief(List<Prism> prisms, List<Ramp> ramps, HeightBand body) {
        world().shape(prisms, ramps, body);
        followTheClock();
    }

    @Override
    public void addMovers(List<MovingDisc> movers) {
        world().crowd().add(movers);
        followTheClock();
    }

    private void followTheClock() {
        if (world().advanceTo(time, keepsHistory)) {
            checkInPlace();
        }
    }

    @Override
    public void keepNoHistory() {
        keepsHistory = false;
    }

    @Override
    public double minClearance() {
        return minClearance;
    }

    /** An obstacle round the whole body has no surface near it. */
    private void checkInPlace() {
        pass(state.pose());
        if (world().isSolidAt(state.x(), state.y())) {
            minClearance = -context.robot().radius();
        }
    }

    private TrueWorld world() {
        return Objects.requireNonNull(world, "the simulator has no world yet");
    }

    /** Notes a pose that the body has passed through. */
    void pass(Pose pose) {
        minClearance = Math.min(minClearance, world().gap(body, pose, Math.max(0, minClearance) + 1e-9));
        if (world().gradientAt(pose) > Math.tan(context.robot().maxSlope() + CameraRig.MAX_TILT)) {
            // Its centre is on ground that is too steep for it, as if inside an obstacle.
            minClearance = -context.robot().radius();
        }
    }

    /** Ends a row of the trajectory, with the robot where it is now. */
    void advanceTo(double now) {
        RobotState next = robot.get();
        if (now > time && keepsHistory) {
            past.add(time, state, Angles.wrap(next.heading() - state.heading()) / (now - time));
        }
        state = next;
        time = now;
        followTheClock();
    }

    boolean hasTouched() {
        return minClearance < 0;
    }

    @Override
    public RangeProbe probe(FieldOfView view) {
        Pose mount = view.mount();
        return new RangeProbe() {
            private Pose sensor = mount;
            private @Nullable RobotState placedFor;

            @Override
            public double cast(double bearing, double maxRange) {
                if (!state.equals(placedFor)) {
                    placedFor = state;
                    sensor = state.pose().compose(mount);
                }
                return world().scan(sensor, bearing, view.heights(), maxRange, time);
            }
        };
    }

    @Override
    public Camera camera(FieldOfView view, LensPose lens, Model model, Intrinsics camera) {
        // Each of several cameras has flaws of its own.
        var random = new SplittableRandom(
                        context.seed() ^ Double.doubleToLongBits(view.mount().heading() + lens.height()))
                .split();
        var drawn = new SimulatedCamera(
                view,
                lens,
                camera,
                model == Model.STEREO
                        ? Optional.of(new StereoFlaws(camera, context.noise().range(), random))
                        : Optional.empty(),
                () -> new SimulatedCamera.Moment(world(), state, time));
        return new Camera(camera, drawn::capture);
    }

    @Override
    public RobotState trueState() {
        return state;
    }

    @Override
    public Audit audit() {
        Trajectory.Builder rows = new Trajectory.Builder();
        if (time > 0) {
            Trajectory before = past.build();
            rows.addRows(0, before, 0, before.size());
        }
        Trajectory truth = rows.add(time, state, 0).build();
        List<Point> blind = Objects.requireNonNull(blindArea).measure(truth);
        return new Audit(
                truth,
                minClearance,
                blind.size() * Audit.BLIND_CELL * Audit.BLIND_CELL,
                blind,
                world().sightings(),
                world().crowd().movers(),
                new ContactMeter(context, world(), truth).contacts());
    }

    /** Itself, or the rays of the first sensor. */
    <T> Optional<T> service(Class<T> type) {
        return Stream.of(this, probe(context.view()))
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }
}
