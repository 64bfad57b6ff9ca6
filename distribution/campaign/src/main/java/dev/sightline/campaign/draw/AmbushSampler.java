package dev.sightline.campaign.draw;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Circle;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Hides discs that the body would graze if it kept to its plan. Each leaves a way past it on one side. */
final class AmbushSampler {
    private static final int ATTEMPTS = 500;

    /** A disc behind an obstacle is the best hidden of this many places along the plan. */
    private static final int RIVALS = 30;

    /** The least overlap of body and disc, as a share of the disc's diameter. The greatest is all of it. */
    private static final double LEAST_OVERLAP = 0.1;

    /** A plan that turns less than this in all has no turn to hide in, rad. */
    private static final double LEAST_TURNING = 0.1;

    /** A disc beside a row of the plan. */
    private record Spot(int row, Circle disc) {}

    private final PlacementRules ground;
    private final Trajectory plan;
    private final RandomGenerator random;
    private final double body;
    private final WeightedChoice byLength;
    private final WeightedChoice byTurning;

    AmbushSampler(PlacementRules ground, Trajectory plan, RandomGenerator random) {
        this.ground = ground;
        this.plan = plan;
        this.random = random;
        body = ground.context().robot().radius();
        byLength = new WeightedChoice(plan.size() - 1, row -> plan.arc(row + 1) - plan.arc(row));
        byTurning = new WeightedChoice(plan.size() - 1, row -> Math.abs(turnAt(row)));
    }

    void place(ObstacleDraw.Ambushes settings) {
        List<ObstacleDraw.Kind> kinds = settings.kinds();
        int first = random.nextInt(kinds.size());
        for (int i = 0; i < settings.count() && byLength.total() > 0; i++) {
            ObstacleDraw.Kind kind = kinds.get((first + i) % kinds.size());
            // A disc that the first scan shows would change the plan that it lies in wait for, so it comes last.
            find(kind, settings.radius(), this::isOutOfFirstView)
                    .or(() -> find(ObstacleDraw.Kind.FLANK, settings.radius(), this::isOutOfFirstView))
                    .or(() -> find(ObstacleDraw.Kind.FLANK, settings.radius(), disc -> true))
                    .ifPresent(spot -> ground.add(spot.disc()));
        }
    }

    private Optional<Spot> find(ObstacleDraw.Kind kind, double radius, Predicate<Circle> wanted) {
        return switch (kind) {
            case FLANK -> fitting(() -> onFlank(radius), wanted).findFirst();
            case TURN ->
                byTurning.total() < LEAST_TURNING
                        ? Optional.empty()
                        : fitting(() -> insideTurn(radius), wanted).findFirst();
            case BEHIND ->
                fitting(() -> onFlank(radius), wanted)
                        .filter(spot -> notice(spot) < ground.context().view().range())
                        .limit(RIVALS)
                        .min(Comparator.comparingDouble(this::notice));
        };
    }

    private Stream<Spot> fitting(Supplier<Spot> candidates, Predicate<Circle> wanted) {
        return Stream.generate(candidates)
                .limit(ATTEMPTS)
                .filter(spot -> ground.admits(spot.disc()) && leavesAWayPast(spot) && wanted.test(spot.disc()));
    }

    private Spot onFlank(double radius) {
        return beside(byLength.pick(random), random.nextBoolean() ? 1 : -1, radius);
    }

    /**
     * Up to a body's width after the turning, since a turn on the spot has its inside only where the robot moves off.
     */
    private Spot insideTurn(double radius) {
        int turn = byTurning.pick(random);
        double arc = plan.arc(turn) + random.nextDouble(2 * body);
        int row = turn;
        while (row + 1 < plan.size() && plan.arc(row) <= arc) {
            row++;
        }
        return beside(row, Math.signum(turnAt(turn)), radius);
    }

    private Spot beside(int row, double leftward, double radius) {
        double overlap = 2 * Math.min(radius, body) * random.nextDouble(LEAST_OVERLAP, 1);
        Pose centre = plan.state(row).pose().compose(new Pose(0, leftward * (body + radius - overlap), 0));
        return new Spot(row, PlacementRules.disc(centre.x(), centre.y(), radius));
    }

    private double turnAt(int row) {
        return Angles.wrap(plan.heading(row + 1) - plan.heading(row));
    }

    private boolean leavesAWayPast(Spot spot) {
        Circle disc = spot.disc();
        var across = new Pose(disc.x(), disc.y(), plan.heading(spot.row()));
        return Stream.of(1, -1)
                .map(side -> across.compose(new Pose(0, side * (disc.radius() + ground.berth()), 0)))
                .anyMatch(way -> ground.isFree(new Circle(way.x(), way.y(), ground.berth())));
    }

    /** Metres of plan between the last place where a known obstacle hides a spot, and the spot; at most the range. */
    private double notice(Spot spot) {
        double range = ground.context().view().range();
        for (int row = spot.row(); row >= 0 && plan.arc(spot.row()) - plan.arc(row) < range; row--) {
            if (ground.hides(new Point(plan.x(row), plan.y(row)), spot.disc())) {
                return plan.arc(spot.row()) - plan.arc(row);
            }
        }
        return range;
    }

    private boolean isOutOfFirstView(Circle disc) {
        FieldOfView view = ground.context().view();
        Pose eye = ground.context().mission().start().compose(view.mount());
        double distance = eye.distanceTo(disc.x(), disc.y());
        double bearing = Angles.wrap(Math.atan2(disc.y() - eye.y(), disc.x() - eye.x()) - eye.heading());
        return distance - disc.radius() > view.range()
                || Math.abs(bearing) - Math.asin(Math.min(1, disc.radius() / distance)) > view.angle() / 2
                || ground.hides(new Point(eye.x(), eye.y()), disc);
    }
}
