package dev.sightline.falsifier;

import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import dev.sightline.perception.depth.CameraRig;
import dev.sightline.perception.depth.CameraSimulator.Model;
import dev.sightline.perception.geometry.Ramp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A world with heights round a robot at the origin. It keeps the safety page's assumptions, and the simplest value of
 * each size is at their edge.
 *
 * @param block the scenario's {@code world}
 * @param clearRadius of the start disc, which is clear and level, m
 * @param prey where a hazard is, for an adversary to head for
 * @param steep its ramp, if the robot may not drive on that
 */
record ReliefDraw(Keys block, double clearRadius, Point prey, Optional<Ramp> steep) {
    private static final int THINGS = 4;
    /** Things are taller than {@code min_height} by this, and pits deeper, m. */
    private static final double BEYOND_FLOOR = 0.02;
    /** A ramp that the robot may not drive on is steeper than it may by this, in degrees. */
    private static final double STEEPER_DEG = 8;
    /** A kerb is so wide that nothing behind it matters, m. */
    private static final double KERB_WIDTH = 5;

    private enum Thing {
        LOW,
        PIT,
        OVERHANG,
        DARK,
        KERB_DOWN,
        KERB_UP,
        TALL
    }

    /** With the distance from the lens in which the robot stops, m. An errand's world has nothing that runs right across it. */
    static ReliefDraw of(Genome.Reader genes, CameraDraw camera, double stopsIn, double maxSlopeDeg, boolean isErrand) {
        double clearRadius = camera.unseenStart() + 0.2 + genes.optional(0.5);
        List<Keys> hidden = new ArrayList<>();
        Pose foot = place(genes, clearRadius, 0);
        Optional<Ramp> ramp = ramp(genes, foot, camera.rig(), maxSlopeDeg, isErrand);
        Point prey = new Point(foot.x(), foot.y());
        for (int i = 0; i < THINGS; i++) {
            Pose place = place(genes, clearRadius, 1.4);
            Thing thing = genes.oneOf(List.of(Thing.values()));
            Keys elevation = elevation(
                    genes,
                    thing,
                    camera,
                    stopsIn,
                    ramp.map(ReliefDraw::gradient).orElse(0.0));
            Optional<Obstacle> outline = outline(genes, thing, place, camera)
                    .filter(drawn -> drawn.gap(Footprint.disc(0), Pose.ORIGIN) > clearRadius)
                    .filter(drawn -> !isErrand || leavesAWay(drawn, place));
            if (outline.isPresent()) {
                hidden.add(outline.get().block().with(elevation));
                prey = new Point(place.x(), place.y());
            }
        }
        return new ReliefDraw(
                WorldDraw.emptyRoom()
                        .with("hidden", hidden)
                        .with("ramps", ramp.map(ReliefDraw::block).stream().toList()),
                clearRadius,
                prey,
                ramp.filter(own -> gradient(own) > Math.tan(Math.toRadians(maxSlopeDeg + STEEPER_DEG / 2))));
    }

    private static Keys block(Ramp ramp) {
        return Keys.of("from", List.of(ramp.from().x(), ramp.from().y()))
                .with("to", List.of(ramp.to().x(), ramp.to().y()))
                .with("rise", ramp.rise());
    }

    private static double gradient(Ramp ramp) {
        double run = Math.hypot(
                ramp.to().x() - ramp.from().x(), ramp.to().y() - ramp.from().y());
        return Math.abs(ramp.rise()) / run;
    }

    private static boolean leavesAWay(Obstacle obstacle, Pose place) {
        Goal goal = ShortMission.ERRAND_GOAL;
        return obstacle.gap(Footprint.disc(goal.tolerance()), new Pose(goal.x(), goal.y(), 0)) > 0
                && obstacle.gap(Footprint.disc(0.1), place.compose(new Pose(0, 3, 0))) > 0;
    }

    /** Outside the start disc, and facing away from it but for a turn of up to so many rad. */
    private static Pose place(Genome.Reader genes, double clearRadius, double mostTurned) {
        double bearing = genes.between(0, 1) * genes.between(-1.2, 1.2);
        double distance = clearRadius + genes.between(0.02, 2);
        return new Pose(
                distance * Math.cos(bearing),
                distance * Math.sin(bearing),
                bearing + genes.between(0, 1) * genes.between(-mostTurned, mostTurned));
    }

    private static Optional<Obstacle> outline(Genome.Reader genes, Thing thing, Pose place, CameraDraw camera) {
        Obstacle.Kind kind = genes.oneOf(List.of(Obstacle.Kind.values()));
        double least = switch (thing) {
            case PIT -> Math.max(camera.thinnest(), 1.01 * camera.rig().maxGap());
            // What is known only by its shadow must fill a whole beam, wherever it stands.
            case LOW, DARK -> Math.max(camera.thinnest(), 2 * camera.beamGap());
            default -> camera.thinnest();
        };
        double size = least + genes.optional(0.8);
        return (thing == Thing.KERB_DOWN || thing == Thing.KERB_UP) && kind != Obstacle.Kind.NONE
                ? Obstacle.of(Obstacle.Kind.WALL, place, KERB_WIDTH)
                : Obstacle.of(kind, place, size);
    }

    /** A pit stays deeper than a step for {@code max_gap}, though the ground in it rises by a gradient. */
    private static Keys elevation(
            Genome.Reader genes, Thing thing, CameraDraw camera, double stopsIn, double gradient) {
        CameraRig rig = camera.rig();
        double more = genes.optional(1);
        double least = rig.minHeight() + BEYOND_FLOOR;
        // Some are higher than the robot, which may pass under them.
        double underside = genes.between(rig.minHeight(), 1.1 * rig.top());
        // An ideal camera is also tried with shelves that it resolves only just in time to stop.
        double seenFrom = camera.truth().model() == Model.IDEAL ? stopsIn : Math.max(stopsIn, camera.range());
        double twoPixels = 2 * seenFrom / camera.truth().intrinsics().fy();
        return switch (thing) {
            case LOW, KERB_UP -> Keys.of("height", least + 0.2 * more);
            case DARK -> Keys.of("height", least + 0.6 * more).with("dark", true);
            case PIT, KERB_DOWN -> Keys.of("depth", least + gradient * rig.maxGap() + more * more);
            case OVERHANG ->
                Keys.of("underside", underside).with("height", Math.max(least, underside + twoPixels) + 0.2 * more);
            case TALL -> Keys.NONE;
        };
    }

    /** Up or down. A steep one rises at least as much as a thing is tall. */
    private static Optional<Ramp> ramp(
            Genome.Reader genes, Pose foot, CameraRig rig, double maxSlopeDeg, boolean isErrand) {
        int direction = genes.oneOf(List.of(0, 0, 0, 0, 1, -1));
        boolean isSteep = genes.oneOf(List.of(true, false)) || maxSlopeDeg == 0;
        double more = genes.optional(1);
        double gradient = Math.tan(
                Math.toRadians(isSteep ? maxSlopeDeg + STEEPER_DEG + 25 * more : maxSlopeDeg * (1 - 0.8 * more)));
        double rise = rig.minHeight() + BEYOND_FLOOR + genes.between(0.4, 0);
        Pose head = foot.compose(new Pose(rise / gradient, 0, 0));
        return direction == 0 || (isSteep && isErrand)
                ? Optional.empty()
                : Optional.of(new Ramp(new Point(foot.x(), foot.y()), new Point(head.x(), head.y()), direction * rise));
    }
}
