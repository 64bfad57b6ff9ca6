package dev.sightline.falsifier;

import dev.sightline.api.internal.BodyShape;
import dev.sightline.api.model.Footprint;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.perception.depth.CameraRig;
import dev.sightline.perception.depth.CameraSimulator.Model;
import dev.sightline.perception.depth.Frustum;
import dev.sightline.perception.depth.LensPose;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A mission's depth camera, which faces forwards, and now and then a laser beside it.
 *
 * @param blocks the scenario's {@code sensors}
 * @param rig as it is declared
 * @param range m
 * @param beamGap at its range, m
 * @param unseenStart how far from the origin the ground is that the first move needs and the camera cannot show, m
 */
record CameraDraw(
        List<Keys> blocks, CameraRig rig, TrueCamera truth, double range, double beamGap, double unseenStart) {
    /** Of the true pitch and roll together, from the declared ones, rad. */
    private static final double MOST_BENT = Math.toRadians(2);
    /** The image's top edge looks at least this far up, rad, so that it holds the robot's top when bent and nodding. */
    private static final double LEAST_UPWARD = Math.toRadians(5);

    static CameraDraw of(Genome.Reader genes, Footprint body) {
        double opening = Math.toRadians(genes.between(70, 55) + genes.optional(20));
        Intrinsics image = image(genes, opening);
        CameraRig rig = rig(genes, image);
        double blindZone = Frustum.at(opening / 2, image, rig.lens()).blindZone(rig);
        // An unstated blind zone is taken to be at most half the range.
        double range = Math.max(2 * blindZone, genes.between(3, 1.5) + genes.optional(2));
        double halfWidth = BodyShape.of(body).halfWidth();
        Pose mount = SensorDraw.onBody(
                new Pose(genes.optional(body.extent(0)), genes.optional(halfWidth / 2), genes.optional(0.1)), body);
        var truth = new TrueCamera(image, bent(genes, rig.lens()), genes.oneOf(List.of(Model.IDEAL, Model.STEREO)));
        Keys camera = block(rig, mount).with("fov_deg", Math.toDegrees(opening)).with("range", range);
        Keys laser = Keys.of("type", "simulated")
                .with("height", genes.between(1, 0.1) * rig.top())
                .with("fov_deg", genes.oneOf(List.of(360, 200)))
                .with("range", genes.between(5, 2))
                .with("beam_spacing_deg", 3);
        // A beam is as wide as the widest pixel, which tilting makes up to a third wider than the middle one.
        double beamGap = 1.35 * range / image.fx();
        double flanks = (halfWidth + Math.abs(mount.y()) + 0.1) / Math.sin(opening / 2 - mount.heading());
        return new CameraDraw(
                genes.oneOf(List.of(false, false, true)) ? List.of(camera, laser) : List.of(camera),
                rig,
                truth,
                range,
                beamGap,
                Math.max(body.radius(), mount.distanceTo(0, 0) + Math.max(1.2 * blindZone, flanks)));
    }

    /** The thinnest obstacle, seen from above, that the guarantee covers, m. */
    double thinnest() {
        return (truth.model() == Model.STEREO ? 3 : 1) * beamGap;
    }

    /** Small, so that a mission is cheap. It is wider than the view, since a stereo camera's sides are blind. */
    private static Intrinsics image(Genome.Reader genes, double opening) {
        double focal = genes.between(80, 110);
        int width = 2 * (int) Math.ceil(focal * Math.tan(opening / 2 + Math.toRadians(5)));
        int height = (int) (width * genes.oneOf(List.of(9 / 16.0, 9 / 16.0, 3 / 4.0)));
        return new Intrinsics(width, height, focal, focal, (width - 1) / 2.0, (height - 1) / 2.0);
    }

    private static CameraRig rig(Genome.Reader genes, Intrinsics image) {
        // A scenario is checked with an image of 16 by 9, whatever the true one is.
        double upward = Math.atan(image.width() * 9.0 / 16 / (2 * image.fy()));
        double pitch =
                genes.between(0.6, 0.1) * (upward - LEAST_UPWARD) + genes.optional(0.4) * (upward - LEAST_UPWARD);
        double height = genes.between(0.3, 0.15) + genes.optional(0.4);
        return new CameraRig(
                new LensPose(height, pitch, 0),
                genes.oneOf(List.of(0.05, 0.05, 0.03, 0.08)),
                height + genes.optional(0.8) * Math.tan(upward - pitch),
                genes.oneOf(List.of(0.2, 0.2, 0.1, 0.3)),
                OptionalDouble.empty());
    }

    private static LensPose bent(Genome.Reader genes, LensPose declared) {
        double angle = Math.min(MOST_BENT, genes.optional(2 * MOST_BENT));
        double towards = genes.between(0, 2 * Math.PI);
        return new LensPose(declared.height(), declared.pitch() + angle * Math.cos(towards), angle * Math.sin(towards));
    }

    private static Keys block(CameraRig rig, Pose mount) {
        return Keys.of("type", "depth-image")
                .with("mount", SensorDraw.block(mount))
                .with("height", rig.lens().height())
                .with("pitch_deg", Math.toDegrees(rig.lens().pitch()))
                .with("min_height", rig.minHeight())
                .with("max_height", rig.maxHeight())
                .with("max_gap", rig.maxGap());
    }
}
