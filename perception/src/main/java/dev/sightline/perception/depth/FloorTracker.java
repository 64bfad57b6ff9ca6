package dev.sightline.perception.depth;

import dev.sightline.api.model.Angles;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.Locale;
import java.util.Optional;

/** Follows the camera's true pose above the floor from frame to frame, and tells when it is not the declared one. */
final class FloorTracker {
    /** The floor may be tilted this far from the declared one, rad: 2 degrees for the mount, and the rest for nodding. */
    static final double MAX_TILT = Math.toRadians(4);
    /** A plane that is tilted further than this is a wall, rad. */
    static final double WALL_TILT = Math.toRadians(60);
    /** The floor may be the third largest plane, in a corner. */
    static final int PLANES = 3;
    /** A plane with this share of the returns fills the view. */
    private static final double FILLS_VIEW = 0.5;
    /** The weight of each frame in the usual pose. */
    private static final double SMOOTHING = 0.05;

    private final CameraRig rig;
    private final double maxSlope;
    private final FloorFit fit;
    private LensPose usual;
    private LensPose current;
    private boolean confirmed;

    FloorTracker(Intrinsics camera, CameraRig rig, double range, double maxSlope) {
        this.rig = rig;
        this.maxSlope = maxSlope;
        fit = new FloorFit(camera, rig.lens(), range);
        usual = rig.lens();
        current = usual;
    }

    /** The pose in the last frame; the usual one if that showed no floor. */
    LensPose lens() {
        return current;
    }

    /** Takes in a frame, and returns what is wrong with its floor, if anything. */
    Optional<String> update(DepthImage image) {
        fit.sample(image);
        current = usual;
        Optional<FloorFit.Plane> largest = fit.next();
        Optional<FloorFit.Plane> plane = largest;
        for (int tried = 1; plane.isPresent(); tried++) {
            LensPose lens = plane.get().lens();
            if (isAtHeight(lens) && lens.tiltFrom(rig.lens()) <= MAX_TILT) {
                current = lens;
                usual = confirmed ? blend(usual, lens) : lens;
                confirmed = true;
                return Optional.empty();
            }
            plane = tried < PLANES ? fit.next() : Optional.empty();
        }
        return largest.filter(this::isMisplacedFloor).map(floor -> describe(floor.lens()));
    }

    private boolean isAtHeight(LensPose lens) {
        return Math.abs(lens.height() - rig.lens().height()) < rig.minHeight();
    }

    /**
     * A robot that has found its floor may well face a lower one, a platform or a ramp. But a plane at the lens's own
     * height, and steeper than any that it may drive on, is the floor as a camera sees it that has been turned.
     */
    private boolean isMisplacedFloor(FloorFit.Plane plane) {
        LensPose lens = plane.lens();
        double tilt = lens.tiltFrom(rig.lens());
        boolean turned = tilt > MAX_TILT + maxSlope;
        return plane.share() > FILLS_VIEW && tilt < WALL_TILT && (isAtHeight(lens) ? turned : !confirmed);
    }

    private static LensPose blend(LensPose old, LensPose fresh) {
        return new LensPose(
                old.height() + SMOOTHING * (fresh.height() - old.height()),
                old.pitch() + SMOOTHING * (fresh.pitch() - old.pitch()),
                old.roll() + SMOOTHING * Angles.wrap(fresh.roll() - old.roll()));
    }

    private String describe(LensPose found) {
        return "the floor is not where the scenario says: the image shows " + keys(found) + ", but the sensor has "
                + keys(rig.lens()) + "; check the camera's mount and the unit of its depths";
    }

    private static String keys(LensPose lens) {
        return String.format(
                Locale.ROOT,
                "height %.2f, pitch_deg %d and roll_deg %d",
                lens.height(),
                Math.round(Math.toDegrees(lens.pitch())),
                Math.round(Math.toDegrees(lens.roll())));
    }
}
