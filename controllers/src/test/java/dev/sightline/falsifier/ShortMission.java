package dev.sightline.falsifier;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.DynamicUnicycle;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.DriftCorrection;
import dev.sightline.navigator.MissionListener;
import dev.sightline.navigator.MissionResult;
import dev.sightline.navigator.Navigator;
import dev.sightline.navigator.Replanning;
import dev.sightline.navigator.SensorArray;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.sim.Audit;
import dev.sightline.sim.ErrorMode;
import dev.sightline.sim.SimPlugin;
import dev.sightline.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A few seconds of a hostile controller under Gatekeeper, in a world that keeps the safety page's assumptions. */
record ShortMission(
        Context context,
        ErrorMode errors,
        SimPlugin.SensorSettings sensor,
        List<Shape> known,
        List<Shape> hidden,
        Adversary adversary,
        double zeal,
        Point prey,
        double curvature,
        boolean withBarrier,
        double horizon,
        double holdFrom) {
    private static final Bounds BOUNDS = new Bounds(-6, -6, 8, 6);
    private static final int OBSTACLES = 6;
    private static final double SECONDS = 5;

    /** A mission is over once the robot has stood for so many seconds. */
    private static final double STANDING = 0.6;

    private enum Kind {
        NONE,
        WALL,
        DISC,
        BOX,
        SPIKE
    }

    /** What the simulator's audit found, and the navigator's message if a part failed or raised a false alarm. */
    record Result(double clearance, double blindArea, double driven, Optional<String> fault) {
        boolean isViolation() {
            return clearance < 0 || blindArea > 0 || fault.isPresent();
        }
    }

    static ShortMission of(Genome genome) {
        Genome.Reader genes = genome.reader();
        Robot robot = RobotDraw.robot(genes);
        double radius = robot.radius();
        List<FieldOfView> views = RobotDraw.views(genes, robot);
        double angles = views.stream().mapToDouble(FieldOfView::angle).sum();
        // At most some 140 beams, which keeps a mission short.
        double spacing = Math.max(genes.between(0.5, 2), Math.toDegrees(angles) / 140);
        var sensor = new SimPlugin.SensorSettings(spacing, genes.optional(0.01), genes.optional(1));
        var mission = new Mission(Pose.ORIGIN, new Goal(7, 5, 0.1), radius + 0.6 + genes.optional(3.5), SECONDS);
        Context context = RobotDraw.withModel(
                genes,
                Context.of(
                        robot,
                        views,
                        noise(genes),
                        mission,
                        genes.oneOf(List.of(0.05, 0.05, 0.05, 0.1, 0.03)),
                        genome.seed()));
        // No obstacle is thinner than the beams are apart, or three times that where their edges float.
        double thinnest = (sensor.edgePoints() > 0 ? 3 : 1) * 1.05 * Math.toRadians(spacing) * SensorSuite.range(views);
        List<Shape> known = new ArrayList<>();
        List<Shape> hidden = new ArrayList<>();
        Point prey = new Point(8, 0);
        for (int i = 0; i < OBSTACLES; i++) {
            double bearing = genes.between(-1.6, 1.6) * (i < 2 ? 2 : 1);
            double distance = robot.footprint().extent(bearing) + genes.between(3.5, 0.05);
            var place = new Pose(
                    distance * Math.cos(bearing), distance * Math.sin(bearing), bearing + genes.between(-1.6, 1.6));
            boolean isKnown = genes.oneOf(List.of(false, true));
            double size = thinnest + genes.optional(0.8);
            Optional<Shape> shape = shape(genes.oneOf(List.of(Kind.values())), place, size)
                    .filter(drawn -> gapFromStart(robot.footprint(), drawn) > 0.002);
            if (shape.isPresent()) {
                (isKnown || gapFromStart(Footprint.disc(0), shape.get()) < mission.startClearRadius() ? known : hidden)
                        .add(shape.get());
                prey = new Point(place.x(), place.y());
            }
        }
        return new ShortMission(
                context,
                genes.oneOf(List.of(ErrorMode.WORST, ErrorMode.WORST, ErrorMode.WANDER)),
                sensor,
                known,
                hidden,
                genes.oneOf(List.of(Adversary.values())),
                genes.between(0, 1),
                prey,
                genes.between(-1, 1),
                genes.oneOf(List.of(false, true)),
                genes.between(0.1, 0.8),
                SECONDS - genes.optional(SECONDS));
    }

    private static Noise noise(Genome.Reader genes) {
        var localiser =
                new Noise.Localisation(genes.between(0.05, 0.3), genes.between(0.01, 0.1), genes.between(1.5, 0.1));
        return new Noise(
                genes.optional(0.04),
                genes.optional(0.1),
                genes.optional(0.04),
                genes.optional(Math.toRadians(3)),
                genes.optional(0.3),
                genes.optional(0.25),
                genes.optional(0.4),
                genes.optional(0.2),
                new Noise.Drift(genes.optional(0.08), genes.optional(Math.toRadians(2))),
                genes.oneOf(List.of(Optional.empty(), Optional.empty(), Optional.of(localiser))));
    }

    /** The shape begins at a place, and extends along its heading. A box and a spike begin with a corner. */
    private static Optional<Shape> shape(Kind kind, Pose place, double size) {
        Pose centre = place.compose(new Pose(size / 2, 0, 0));
        double length = size / 2 / Math.tan(Math.toRadians(15.1));
        return Optional.ofNullable(
                switch (kind) {
                    case NONE -> null;
                    case DISC -> new Circle(centre.x(), centre.y(), size / 2);
                    case WALL -> polygon(place, 0, -6, size, -6, size, 6, 0, 6);
                    case BOX -> polygon(place, 0, 0, size, -size, 2 * size, 0, size, size);
                    case SPIKE -> polygon(place, 0, 0, 2 * length, -size, 2 * length, size);
                });
    }

    private static Shape polygon(Pose place, double... corners) {
        return new Polygon(IntStream.range(0, corners.length / 2)
                .mapToObj(i -> Frames.shifted(new Point(corners[2 * i], corners[2 * i + 1]), place))
                .toList());
    }

    private static double gapFromStart(Footprint body, Shape shape) {
        return shape.contains(0, 0)
                ? 0
                : new BodyDistance(body).gap(Pose.ORIGIN, ObstacleIndex.of(BOUNDS, List.of(shape)), 5);
    }

    Result run() {
        return runOn(context.noise());
    }

    /** With a base whose errors may be other than the declared ones. */
    Result runOn(Noise trueNoise) {
        Backend backend = Parts.simulator(
                errors,
                Context.of(
                                context.robot(),
                                context.views(),
                                trueNoise,
                                context.mission(),
                                context.period(),
                                context.seed())
                        .withDynamics(context.dynamics()));
        Simulation truth = backend.service(Simulation.class).orElseThrow();
        truth.populate(BOUNDS, known, hidden);
        Controller gatekeeper = Parts.gatekeeper(
                adversary.part(zeal, prey), withBarrier ? List.of(Parts.COLLISION) : List.of(), horizon, context);
        var navigator = new Navigator(
                context,
                new HoldingBackend(backend, holdFrom),
                new SensorArray(context.views().stream()
                        .map(view -> Parts.sensor(sensor, backend, context.withView(view)))
                        .toList()),
                new WorldMapper(context, BOUNDS, known),
                new BlindPlanner(),
                gatekeeper,
                Replanning.WHEN_HELD,
                DriftCorrection.SCAN_MATCHING);
        MissionResult result = navigator.run(new MissionListener() {
            private double lastMoved;

            @Override
            public void cycled(ControlCycle cycle) {
                Tick tick = cycle.tick();
                lastMoved = Math.abs(tick.state().speed()) + Math.abs(tick.yawRate()) > 0 ? tick.time() : lastMoved;
                if (tick.time() - lastMoved > STANDING) {
                    navigator.interrupt();
                }
            }
        });
        Audit audit = truth.audit();
        return new Result(
                audit.minClearance(),
                audit.blindArea(),
                audit.trajectory().length(),
                Optional.of(result.message()).filter(message -> result.outcome() == Outcome.FAULT));
    }

    /** One arc at top speed, whatever is in the way. */
    private final class BlindPlanner implements Planner {
        @Override
        public PlanResult plan(PlanRequest request) {
            var rows = new Trajectory.Builder();
            double speed = context.robot().maxSpeed();
            RobotState state = new RobotState(
                    request.start().x(), request.start().y(), request.start().heading(), speed);
            for (int row = 0; row < 10 * context.mission().timeLimit(); row++) {
                rows.add(row / 10.0, state, speed * curvature);
                state = new DynamicUnicycle(context.robot()).after(state, new Command(speed, speed * curvature), 0.1);
            }
            return PlanResult.found(rows.build(), SearchTree.EMPTY);
        }

        @Override
        public double clearance() {
            return 0;
        }
    }
}
