package dev.sightline.perception.depth;

import dev.sightline.api.model.Angles;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Follows the camera's true pose above the floor from frame to frame, and tells when it is not the declared one. */
final class FloorTracker {
    /** A plane, or what hides the floor, is the main thing in view if it has this share of the floor's pixels. */
    private static final double MOST_OF_VIEW = 0.4;
    /** The floor fills the view if it has this share of them. */
    private static final double FILLS_VIEW = 0.6;
    /** No ramp or stairwell takes the floor's place within so many frames. A camera that falls is that quick. */
    private static final int SUDDEN = 2;
    /** A ramp is too steep if it measures this much more than the robot may climb, rad. */
    private static final double SLOPE_ERROR = Math.toRadians(2);
    /** Once the mount is known, a plane that is tilted further from the usual one is a ramp, rad. */
    private static final double MAX_NOD = Math.toRadians(3);
    /** The weight of each frame in the usual pose. */
    private static final double SMOOTHING = 0.02;

    /**
     * What a frame shows of the floor.
     *
     * @param lens the camera's pose; the usual one if no floor is in view
     * @param ramp the camera's pose above a slope that the robot may drive on, if that is the main thing in view
     * @param steep the camera's pose above a slope in view that the robot may not drive on
     * @param fault what is wrong with the floor
     */
    record Floor(LensPose lens, Optional<LensPose> ramp, Optional<LensPose> steep, Optional<String> fault) {}

    private final CameraRig rig;
    private final double maxSlope;
    private final FloorFit fit;
    private LensPose usual;
    private boolean confirmed;
    private boolean faulty;
    private int sinceFloorFilledView = SUDDEN + 1;

    FloorTracker(Intrinsics camera, CameraRig rig, double range, double maxSlope) {
        this.rig = rig;
        this.maxSlope = maxSlope;
        fit = new FloorFit(camera, rig.lens(), range);
        usual = rig.lens();
    }

    Floor update(DepthImage image) {
        List<FloorFit.Plane> planes = fit.groundIn(image);
        Optional<FloorFit.Plane> floor = planes.stream()
                .filter(plane -> isWithin(plane.lens(), 1, 0)
                        && (!confirmed || plane.lens().tiltFrom(usual) <= MAX_NOD))
                .findFirst();
        floor.ifPresent(plane -> usual = confirmed ? blend(usual, plane.lens()) : plane.lens());
        confirmed |= floor.isPresent();
        boolean fillsView = floor.filter(plane -> plane.share() > FILLS_VIEW).isPresent();
        sinceFloorFilledView = fillsView ? 0 : Math.min(sinceFloorFilledView, SUDDEN) + 1;
        Optional<String> fault = floor.isPresent() ? Optional.empty() : faultOf(planes);
        faulty = fault.isPresent();
        LensPose lens = floor.map(FloorFit.Plane::lens).orElse(usual);
        return new Floor(
                lens,
                planes.stream()
                        .findFirst()
                        .map(FloorFit.Plane::lens)
                        .filter(slope -> slope.tiltFrom(lens) <= maxSlope + SLOPE_ERROR),
                planes.stream()
                        .map(FloorFit.Plane::lens)
                        .filter(slope -> slope.tiltFrom(lens) > maxSlope + SLOPE_ERROR)
                        .findFirst(),
                fault);
    }

    /** Whether a pose is the declared one, within a multiple of the height's tolerance and a further tilt. */
    private boolean isWithin(LensPose lens, double times, double tilt) {
        return Math.abs(lens.height() - rig.lens().height()) < times * rig.minHeight()
                && lens.tiltFrom(rig.lens()) <= CameraRig.MAX_TILT + tilt;
    }

    /**
     * Why a frame has no floor, if the camera is to blame. A robot that has found its floor may well come to face a wall,
     * a stairwell or a ramp; but not all at once.
     */
    private Optional<String> faultOf(List<FloorFit.Plane> planes) {
        if (confirmed && !faulty && sinceFloorFilledView > SUDDEN) {
            return Optional.empty();
        }
        Optional<LensPose> main = planes.stream()
                .filter(plane -> plane.share() > MOST_OF_VIEW)
                .map(FloorFit.Plane::lens)
                .findFirst();
        if (main.isEmpty()) {
            return fit.hiddenShare() > MOST_OF_VIEW
                    ? Optional.empty()
                    : Optional.of(
                            "the floor is not where the scenario says, or gives no return; check the camera's mount and the unit of its depths");
        }
        // A robot may start at the foot of a ramp. Later it tilts onto one, but only so far within a few frames.
        double tilt = confirmed ? Math.min(maxSlope, CameraRig.MAX_TILT) : maxSlope;
        return main.filter(lens -> faulty || !isWithin(lens, confirmed ? 2 : 1, tilt))
                .map(this::describe);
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
