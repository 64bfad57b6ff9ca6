package dev.sightline.api.testing;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Unicycle;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.SeenSpace;
import dev.sightline.api.world.Surface;
import dev.sightline.api.world.Surroundings;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** The kit's world: three discs within walls, searched by brute force. */
final class TestWorld implements Obstacles {
    private record Disc(double x, double y, double radius) {}

    /** Seen space: a disc around the start. */
    private record SeenDisc(double radius) implements SeenSpace {
        @Override
        public boolean contains(double x, double y) {
            return MISSION.start().distanceTo(x, y) <= radius;
        }

        @Override
        public double depth(double x, double y, double limit) {
            return Math.max(0, Math.min(limit, radius - MISSION.start().distanceTo(x, y)));
        }
    }

    private static final double SIDE = 10;
    private static final List<Disc> DISCS = List.of(new Disc(5, 5, 1), new Disc(2.5, 7.5, 0.5), new Disc(8, 3.5, 0.2));

    static final Robot ROBOT = new Robot(0.25, 1, 0.5, 1, 0);
    static final Mission MISSION = new Mission(new Pose(1.5, 1.5, 0), new Goal(8.5, 8.5, 0.5), 1, 120);
    static final Context CONTROL = Context.of(ROBOT, FieldOfView.fromDegrees(70, 3), Noise.NONE, MISSION, 0.05, 1);
    static final Context PLANNING = CONTROL.withDynamics(new Unicycle(ROBOT.maxSpeed(), ROBOT.maxYawRate()))
            .withClearance(0.1);
    static final Surroundings AT_START = new Surroundings(new TestWorld(), new SeenDisc(MISSION.startClearRadius()));
    static final Surroundings ALL_SEEN = new Surroundings(new TestWorld(), new SeenDisc(2 * SIDE));

    private TestWorld() {}

    /** The same samples in every run. */
    static Random random() {
        return new Random(1);
    }

    /** Any state within the walls that is not in reverse. */
    static RobotState anyState(Random random) {
        return new RobotState(
                random.nextDouble(SIDE),
                random.nextDouble(SIDE),
                random.nextDouble(-Math.PI, Math.PI),
                random.nextDouble(ROBOT.maxSpeed()));
    }

    @Override
    public Bounds bounds() {
        return new Bounds(0, 0, SIDE, SIDE);
    }

    @Override
    public double distance(double x, double y, double limit) {
        var surface = new Surface();
        return nearest(x, y, limit, surface) ? surface.distance() : limit;
    }

    @Override
    public boolean nearest(double x, double y, double limit, Surface into) {
        double[] least = {limit};
        forEachWithin(x, y, limit, new Surface(), surface -> {
            if (surface.distance() < least[0]) {
                least[0] = surface.distance();
                into.set(surface.dx(), surface.dy(), surface.radius(), surface.isFlat());
            }
        });
        return least[0] < limit;
    }

    @Override
    public void forEachWithin(double x, double y, double limit, Surface scratch, Consumer<Surface> action) {
        Runnable offer = () -> {
            if (scratch.distance() < limit) {
                action.accept(scratch);
            }
        };
        for (Disc disc : DISCS) {
            scratch.set(x - disc.x(), y - disc.y(), disc.radius(), false);
            offer.run();
        }
        for (double wall : new double[] {0, SIDE}) {
            scratch.set(x - wall, 0, 0, true);
            offer.run();
            scratch.set(0, y - wall, 0, true);
            offer.run();
        }
    }

    @Override
    public void trace(double x, double y, double limit, Tracer into) {
        DISCS.forEach(disc -> into.surface(disc.x(), disc.y(), disc.x(), disc.y(), disc.radius()));
        for (double wall : new double[] {0, SIDE}) {
            into.surface(wall, 0, wall, SIDE, 0);
            into.surface(0, wall, SIDE, wall, 0);
        }
    }

    @Override
    public boolean isClear(double ax, double ay, double bx, double by, double cx, double cy) {
        var triangle = new Path2D.Double();
        triangle.moveTo(ax, ay);
        triangle.lineTo(bx, by);
        triangle.lineTo(cx, cy);
        triangle.closePath();
        return bounds().contains(ax, ay)
                && bounds().contains(bx, by)
                && bounds().contains(cx, cy)
                && DISCS.stream()
                        .noneMatch(disc -> triangle.contains(disc.x(), disc.y())
                                || Line2D.ptSegDist(ax, ay, bx, by, disc.x(), disc.y()) <= disc.radius()
                                || Line2D.ptSegDist(bx, by, cx, cy, disc.x(), disc.y()) <= disc.radius()
                                || Line2D.ptSegDist(cx, cy, ax, ay, disc.x(), disc.y()) <= disc.radius());
    }
}
