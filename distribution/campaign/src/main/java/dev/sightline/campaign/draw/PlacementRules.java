package dev.sightline.campaign.draw;

import dev.sightline.api.Context;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.world.Point;
import dev.sightline.assembly.Stack;
import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;

/** The known world with the discs drawn so far, and the rules for where another may lie. */
final class PlacementRules {
    /** Centres are rounded to a millimetre, so that a resolved scenario reads well and repeats exactly. */
    private static final int DECIMALS = 3;

    private final Scenario scenario;
    private final ObstacleIndex known;
    private final double berth;
    private final List<Circle> discs = new ArrayList<>();

    PlacementRules(Scenario scenario) {
        this.scenario = scenario;
        known = ObstacleIndex.of(scenario.bounds(), scenario.known());
        berth = context().robot().radius()
                + new Stack(scenario.spec()).planner().clearance();
    }

    static Circle disc(double x, double y, double radius) {
        return new Circle(Numbers.round(x, DECIMALS), Numbers.round(y, DECIMALS), radius);
    }

    Context context() {
        return scenario.context();
    }

    List<Shape> known() {
        return scenario.known();
    }

    /** How far a plan keeps the body's centre from obstacles, m. */
    double berth() {
        return berth;
    }

    /** Whether a disc lies in free space, outside the start disc, and leaves all of the goal open to the body. */
    boolean admits(Circle disc) {
        Mission mission = context().mission();
        Goal goal = mission.goal();
        double body = context().robot().radius();
        double fromStart = mission.start().distanceTo(disc.x(), disc.y()) - disc.radius();
        double fromGoal = Math.hypot(disc.x() - goal.x(), disc.y() - goal.y()) - disc.radius();
        return fromStart > Math.max(mission.startClearRadius(), body)
                && fromGoal > goal.tolerance() + body
                && isFree(disc);
    }

    /** Whether a disc overlaps no wall, no known obstacle and no drawn disc. */
    boolean isFree(Circle disc) {
        return scenario.bounds().contains(disc.x(), disc.y())
                && known.distance(disc.x(), disc.y(), disc.radius()) >= disc.radius()
                && known().stream().noneMatch(shape -> shape.contains(disc.x(), disc.y()))
                && discs.stream()
                        .allMatch(other -> Math.hypot(disc.x() - other.x(), disc.y() - other.y())
                                >= disc.radius() + other.radius());
    }

    /** Whether a known obstacle lies between two points. */
    boolean hides(Point eye, Circle target) {
        double dx = target.x() - eye.x();
        double dy = target.y() - eye.y();
        return Double.isFinite(known.cast(eye.x(), eye.y(), Math.atan2(dy, dx), Math.hypot(dx, dy)));
    }

    void add(Circle disc) {
        discs.add(disc);
    }

    ObstacleDraw.Drawn drawn() {
        return new ObstacleDraw.Drawn(discs.isEmpty() ? scenario : scenario.withHidden(discs), List.copyOf(discs));
    }
}
