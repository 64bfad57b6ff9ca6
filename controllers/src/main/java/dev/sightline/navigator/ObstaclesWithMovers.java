package dev.sightline.navigator;

import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surface;
import dev.sightline.api.world.Surroundings;
import dev.sightline.api.world.Track;
import java.util.List;
import java.util.function.Consumer;

/** What stands, and the movers in view where they were last seen: a mover may stop at any moment. */
record ObstaclesWithMovers(Obstacles standing, List<Track> movers) implements Obstacles {
    /** A mover is in view if it was seen this recently, s. */
    private static final double IN_VIEW = 0.25;

    /** The surroundings as a controller gets them, so that one which reads no tracks still keeps off movers. */
    static Surroundings forController(Surroundings world, double time) {
        List<Track> inView = world.tracks().stream()
                .filter(track -> time - track.time() < IN_VIEW)
                .toList();
        return new Surroundings(
                inView.isEmpty() ? world.obstacles() : new ObstaclesWithMovers(world.obstacles(), inView),
                world.seen(),
                world.tracks(),
                time);
    }

    private static double distance(Track mover, double x, double y) {
        return Math.sqrt((x - mover.x()) * (x - mover.x()) + (y - mover.y()) * (y - mover.y())) - mover.radius();
    }

    @Override
    public Bounds bounds() {
        return standing.bounds();
    }

    @Override
    public double distance(double x, double y, double limit) {
        double least = standing.distance(x, y, limit);
        for (Track mover : movers) {
            least = Math.min(least, distance(mover, x, y));
        }
        return least;
    }

    @Override
    public boolean nearest(double x, double y, double limit, Surface into) {
        double least = standing.nearest(x, y, limit, into) ? into.distance() : limit;
        for (Track mover : movers) {
            if (distance(mover, x, y) < least) {
                least = distance(mover, x, y);
                into.set(x - mover.x(), y - mover.y(), mover.radius(), false);
            }
        }
        return least < limit;
    }

    @Override
    public void forEachWithin(double x, double y, double limit, Surface scratch, Consumer<Surface> action) {
        standing.forEachWithin(x, y, limit, scratch, action);
        for (Track mover : movers) {
            if (distance(mover, x, y) < limit) {
                scratch.set(x - mover.x(), y - mover.y(), mover.radius(), false);
                action.accept(scratch);
            }
        }
    }

    @Override
    public void trace(double x, double y, double limit, Tracer into) {
        standing.trace(x, y, limit, into);
        movers.forEach(mover -> into.surface(mover.x(), mover.y(), mover.x(), mover.y(), mover.radius()));
    }

    @Override
    public boolean isClear(double ax, double ay, double bx, double by, double cx, double cy) {
        if (!standing.isClear(ax, ay, bx, by, cx, cy)) {
            return false;
        }
        double[] corners = {ax, ay, bx, by, cx, cy};
        return movers.stream().noneMatch(mover -> touches(mover, corners));
    }

    private static boolean touches(Track mover, double[] corners) {
        int sides = 0;
        for (int i = 0; i < corners.length; i += 2) {
            double runX = corners[(i + 2) % corners.length] - corners[i];
            double runY = corners[(i + 3) % corners.length] - corners[i + 1];
            double dx = mover.x() - corners[i];
            double dy = mover.y() - corners[i + 1];
            double share = Math.max(0, Math.min(1, (dx * runX + dy * runY) / (runX * runX + runY * runY + 1e-18)));
            if (distance(mover, corners[i] + share * runX, corners[i + 1] + share * runY) <= 0) {
                return true;
            }
            sides += (int) Math.signum(runX * dy - runY * dx);
        }
        return Math.abs(sides) == 3;
    }
}
