package dev.sightline.falsifier;

import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import java.util.List;

/**
 * A mission's sensors: one that faces about forwards, and up to two more that face anywhere.
 *
 * @param blocks the scenario's {@code sensors}
 * @param thinnest the thinnest obstacle that the guarantee covers with them, m
 */
record SensorDraw(List<Keys> blocks, double thinnest) {
    /** About so many beams in all keep a mission short. */
    private static final double MOST_BEAMS = 140;

    private record View(double degrees, double range, double minRange, Pose mount) {}

    static SensorDraw of(Genome.Reader genes, Footprint body) {
        List<View> views = List.of(view(genes, body, 0.2), view(genes, body, 4), view(genes, body, -4))
                .subList(0, genes.oneOf(List.of(1, 1, 2, 3)));
        double spacing = Math.max(
                genes.between(0.5, 2), views.stream().mapToDouble(View::degrees).sum() / MOST_BEAMS);
        double edgePoints = genes.optional(1);
        Keys beams = Keys.of("beam_spacing_deg", spacing)
                .with("stray_returns", genes.optional(0.01))
                .with("edge_points", edgePoints);
        double range = views.stream().mapToDouble(View::range).max().orElseThrow();
        // No obstacle is thinner than the beams are apart, or three times that where their edges float.
        return new SensorDraw(
                views.stream().map(view -> block(view, beams)).toList(),
                (edgePoints > 0 ? 3 : 1) * 1.05 * Math.toRadians(spacing) * range);
    }

    private static Keys block(View view, Keys beams) {
        return beams.with("fov_deg", view.degrees())
                .with("range", view.range())
                .with("min_range", view.minRange())
                .with("mount", block(view.mount()));
    }

    static Keys block(Pose mount) {
        return Keys.of("x", mount.x()).with("y", mount.y()).with("heading_deg", Math.toDegrees(mount.heading()));
    }

    private static View view(Genome.Reader genes, Footprint body, double mostTurned) {
        double offset = BodyShape.of(body).halfWidth() / 2;
        return new View(
                genes.oneOf(List.of(70.0, 45.0, 87.0, 70.0, 120.0, 200.0, 360.0)),
                genes.between(1.2, 5),
                genes.optional(0.3),
                onBody(
                        new Pose(
                                genes.optional(offset),
                                genes.optional(offset),
                                Math.abs(mostTurned) > 1 ? genes.between(mostTurned, 0) : genes.optional(mostTurned)),
                        body));
    }

    /** The footprint holds the whole robot, sensors too. One that is drawn in a notch moves towards the rear side. */
    static Pose onBody(Pose drawn, Footprint body) {
        var distance = new BodyDistance(body);
        double rearX = 1e-3 - body.extent(Math.PI);
        double rearY = (body.extent(Math.PI / 2) - body.extent(-Math.PI / 2)) / 2;
        Pose mount = drawn;
        while (distance.gap(mount.x(), mount.y()) > 0) {
            mount = new Pose(
                    mount.x() + (rearX - mount.x()) / 10, mount.y() + (rearY - mount.y()) / 10, mount.heading());
        }
        return mount;
    }
}
