package dev.sightline.planner.grid;

import dev.sightline.api.Context;
import dev.sightline.api.Part;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.Goal;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Point;
import dev.sightline.planner.motion.PlanningLimits;
import dev.sightline.planner.motion.ProfiledPath;
import dev.sightline.planner.motion.TimeParameterizer;
import java.util.List;
import java.util.Locale;

/**
 * The paper's first baseline: A* with an obstacle-distance cost. Its route is made drivable by rounding each corner as
 * widely as there is room for, and by stopping and turning where there is none.
 */
public final class AStarPlanner implements Planner {
    /** The settings of {@code a-star}. */
    public record Settings(
            @Setting(about = "The gap to keep between the body and obstacles.", byDefault = "0.1", unit = "m", min = 0)
            double clearance,

            @Setting(about = "The side of a grid cell.", byDefault = "0.1", unit = "m", min = 0.01)
            double resolution,

            @Setting(about = "The extra cost of a metre at the edge of the clearance.", byDefault = "2", min = 0)
            double obstacleCost,

            @Setting(
                    about = "How far beyond the clearance that cost fades to nothing.",
                    byDefault = "0.75",
                    unit = "m",
                    positive = true,
                    max = 10)
            double obstacleReach,

            @Setting(about = "The planning model, whose limits set the plan's speeds.", byDefault = "{type: unicycle}")
            Part<Dynamics> dynamics) {}

    /** The route ends within this share of the goal's tolerance, which leaves the rest to the tracker. */
    private static final double GOAL_SHARE = 0.5;

    /** A smaller heading error, rad, is not worth a stop and a pivot. */
    private static final double MIN_PIVOT = 0.002;

    /** Nor is a corner within a step divided by this, whose bearing is mostly rounding. */
    private static final double STEP_PARTS = 10;

    /** A corner is rounded only with a radius of more than so many steps. */
    private static final int MIN_RADIUS_STEPS = 2;

    private final Settings settings;
    private final PlanningLimits limits;
    private final double clearance;
    private final double keep;
    private final String noiseNote;
    private final GridCache grid = new GridCache();

    public AStarPlanner(Settings settings, Context context) {
        this.settings = settings;
        limits = PlanningLimits.of(context, PlanningLimits.planningModel(settings.dynamics(), context));
        clearance = PlanningLimits.usableClearance(settings.clearance(), context);
        noiseNote =
                new SafetyMargins(context).explain(clearance).map("; "::concat).orElse("");
        keep = context.robot().radius() + clearance;
        if (!limits.canPivot()) {
            throw new SetupException(
                    "a-star needs a robot that turns on the spot, but robot.min_turn_radius is set; use rrt-star");
        }
    }

    @Override
    public double clearance() {
        return clearance;
    }

    @Override
    public PlanResult plan(PlanRequest request) {
        FreeSpace space = new FreeSpace(request.surroundings().obstacles(), keep, settings.obstacleReach());
        ProfiledPath profile = new ProfiledPath(limits);
        profile.start(request.start());
        if (!brake(profile, space)) {
            return PlanResult.noPath("there is no room to stop straight ahead", SearchTree.EMPTY);
        }
        Goal goal = request.goal();
        var search = new GridSearch(
                space,
                new GridSearch.Settings(settings.resolution(), 0, settings.obstacleCost(), 1),
                grid,
                end(profile),
                new Goal(goal.x(), goal.y(), GOAL_SHARE * goal.tolerance()));
        List<Point> route = search.route(Double.POSITIVE_INFINITY, false);
        if (route.isEmpty()) {
            return PlanResult.noPath(
                    String.format(
                                    Locale.ROOT,
                                    "no passage to the goal is %.2f m wide, as the body and its clearance need",
                                    2 * keep)
                            + noiseNote,
                    search.explored());
        }
        follow(RouteSmoother.straighten(route, space), profile, space);
        return PlanResult.found(TimeParameterizer.of(profile), search.explored());
    }

    private boolean brake(ProfiledPath profile, FreeSpace space) {
        Point start = end(profile);
        while (profile.floor(profile.last()) > 0) {
            profile.drive(limits.step(), 0);
        }
        return profile.last() == 0
                || space.isOpen(start, end(profile), Math.min(keep, space.room(start.x(), start.y())));
    }

    private void follow(List<Point> corners, ProfiledPath profile, FreeSpace space) {
        for (int i = 1; i < corners.size(); i++) {
            Point corner = corners.get(i);
            Point from = end(profile);
            double heading = bearing(from, corner);
            double error = Angles.wrap(heading - profile.poses().heading(profile.last()));
            if (Math.abs(error) > MIN_PIVOT && distance(from, corner) > limits.step() / STEP_PARTS) {
                profile.pivot(error);
            }
            double turn = i + 1 < corners.size() ? Angles.wrap(bearing(corner, corners.get(i + 1)) - heading) : 0;
            double cut = turn == 0 ? 0 : cutAt(from, corner, corners.get(i + 1), turn, space);
            drive(profile, distance(from, corner) - cut, 0);
            if (cut > 0) {
                double radius = cut / Math.tan(Math.abs(turn) / 2);
                drive(profile, radius * Math.abs(turn), Math.copySign(1 / radius, turn));
            }
        }
        profile.stop();
    }

    /** How far before a corner its rounding begins; zero if it cannot be rounded. */
    private double cutAt(Point from, Point corner, Point next, double turn, FreeSpace space) {
        double tangent = Math.tan(Math.abs(turn) / 2);
        double cut =
                Math.min(limits.cruiseRadius() * tangent, Math.min(distance(from, corner), distance(corner, next) / 2));
        // The arc lies between its chord and the corner, and that triangle is too thin to hold an obstacle's margin.
        for (; cut / tangent > MIN_RADIUS_STEPS * limits.step(); cut /= 2) {
            if (space.isOpen(towards(corner, from, cut), towards(corner, next, cut), keep)
                    && cut * Math.sin(Math.abs(turn) / 2) < keep) {
                return cut;
            }
        }
        return 0;
    }

    private void drive(ProfiledPath profile, double length, double curvature) {
        int steps = (int) Math.ceil(length / limits.step());
        for (int step = 0; step < steps; step++) {
            profile.drive(length / steps, curvature);
        }
    }

    private static Point end(ProfiledPath profile) {
        return new Point(profile.poses().x(profile.last()), profile.poses().y(profile.last()));
    }

    private static Point towards(Point from, Point to, double length) {
        double share = length / distance(from, to);
        return new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
    }

    private static double bearing(Point from, Point to) {
        return Math.atan2(to.y() - from.y(), to.x() - from.x());
    }

    private static double distance(Point a, Point b) {
        return Math.hypot(b.x() - a.x(), b.y() - a.y());
    }
}
