package dev.sightline.perception.depth;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Hazard;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Scan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns one camera's frames into scans. Ground is free where the floor was seen, and no return lies above it within
 * the robot's height. The floor is fitted anew in each frame. Not thread-safe.
 */
public final class DepthProjection {
    /** Gaps that together fill less of the image than this are holes or reflections, rad^2: 4 degrees square. */
    private static final double LEAST_PATCH = Math.pow(Math.toRadians(4), 2);

    /** A beam whose blind zone grows by more than this factor is given up, so as not to blind the others. */
    private static final double LONGEST_BLIND_ZONE = 1.3;

    /** Ground that falls away shows too few returns, unless the rays fall this many times as steeply. */
    private static final double GRAZING = 1.5;

    private final Intrinsics camera;
    private final CameraRig rig;
    private final PolarGrid grid;
    private final FloorTracker tracker;
    private final GroundProfile ground;
    private final ReturnGrid returns;
    private final double minRange;
    /** From this range on, a gap in the floor may be the crest of a ramp that the robot may drive on, m. */
    private final double crestFrom;

    /** Throws IllegalArgumentException if the camera never has both the floor and the robot's top in view. */
    public DepthProjection(Intrinsics camera, CameraRig rig, FieldOfView view, double maxSlope) {
        this.camera = camera;
        this.rig = rig;
        grid = new PolarGrid(camera, rig, view);
        if (grid.beams() < 2) {
            boolean seesFloor =
                    Frustum.at(0, camera, rig.lens()).reaches(-rig.lens().height()) < grid.range();
            throw new IllegalArgumentException("within sensor.range the camera never sees "
                    + (seesFloor
                            ? "as high as sensor.max_height, the robot's top; pitch it up"
                            : "the floor; pitch it down"));
        }
        tracker = new FloorTracker(camera, rig, grid.range(), maxSlope);
        ground = new GroundProfile(camera, rig, grid, maxSlope);
        returns = new ReturnGrid(camera, rig, grid, ground);
        minRange = Math.max(grid.blindZone(), view.minRange());
        crestFrom = rig.lens().height() / (GRAZING * Math.tan(maxSlope));
    }

    public Intrinsics camera() {
        return camera;
    }

    /** The range from which the image, mounted as declared, holds both the floor and the robot's top, m. */
    public double blindZone() {
        return grid.blindZone();
    }

    private List<Frustum> frustums(LensPose lens) {
        return IntStream.range(0, grid.beams())
                .mapToObj(beam -> Frustum.at(grid.bearing(beam), camera, lens))
                .toList();
    }

    /** The scan of a frame that was taken at a time, with the camera at a pose of the map. */
    public Scan project(DepthImage image, double time, Pose origin) {
        FloorTracker.Floor floor = tracker.update(image);
        LensPose lens = floor.lens();
        var rays = PixelRays.of(camera, lens);
        if (floor.steep().isPresent()) {
            // Along a beam that crosses it at an angle, it would pass for a gentle one.
            ground.flatten();
        } else {
            ground.update(image, rays, lens, floor.ramp().orElse(lens));
        }
        returns.update(image, rays, lens.height());
        List<Frustum> frustums = frustums(lens);
        double near = nearLimit(frustums, lens);
        List<BeamWalk> walks = IntStream.range(0, grid.beams())
                .mapToObj(beam -> new BeamWalk(rig, grid, returns, beam, near, crestFrom))
                .toList();
        double[] ranges = walks.stream().mapToDouble(BeamWalk::obstacle).toArray();
        Hazard[] hazards = markGaps(walks, ranges);
        floor.steep().ifPresent(slope -> moveToFoot(ranges, hazards, lens, slope));
        double[] clear = new double[grid.beams()];
        Arrays.setAll(
                clear, beam -> Math.min(walks.get(beam).clear(), headroomTo(beam, frustums.get(beam), lens, near)));
        if (rig.maxHole().isPresent()) {
            BitSet doubtful = new StrictHeadroom(
                            camera, rig, grid, rig.maxHole().getAsDouble())
                    .doubtful(image, rays, lens.height(), near);
            doubtful.stream().forEach(beam -> clear[beam] = Double.NaN);
        }
        Scan scan = new Scan(time, origin, grid.bearing(0), grid.step(), near, grid.range(), ranges)
                .clearTo(clear, hazards);
        return returns.hasDepth()
                ? floor.fault().map(scan::withFault).orElse(scan)
                : scan.withFault("no pixel has a depth, so no floor is seen");
    }

    /** A camera that is tilted otherwise than declared has another blind zone. */
    private double nearLimit(List<Frustum> frustums, LensPose lens) {
        CameraRig tilted = rig.at(lens);
        return frustums.stream()
                .mapToDouble(frustum -> frustum.blindZone(tilted))
                .filter(range -> range < LONGEST_BLIND_ZONE * minRange)
                .reduce(minRange, Math::max);
    }

    /** How far out the image holds the robot's top, which a ramp can lift out of it. */
    private double headroomTo(int beam, Frustum frustum, LensPose lens, double near) {
        double binLength = PolarGrid.BIN / Math.cos(grid.bearing(beam));
        double rise = Math.max(0, rig.maxHeight() - lens.height());
        if (rise + ground.relief() <= frustum.highest() * near) {
            return Double.POSITIVE_INFINITY;
        }
        for (int bin = (int) (near / binLength); bin < grid.bins(); bin++) {
            if (rise + ground.heightAt(bin, beam) > frustum.highest() * (bin + 1) * binLength) {
                return bin * binLength;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** A gentle slope stands out from the floor only well past its foot. Its hits are moved there, to keep the robot off it. */
    private void moveToFoot(double[] ranges, Hazard[] hazards, LensPose lens, LensPose slope) {
        for (int beam = 0; beam < ranges.length; beam++) {
            double atHit = lens.riseOf(slope, ranges[beam], grid.bearing(beam));
            double atLens = lens.riseOf(slope, 0, grid.bearing(beam));
            if (Math.abs(Math.abs(atHit) - rig.minHeight()) < rig.minHeight() / 2 && atHit * atLens < 0) {
                ranges[beam] *= atLens / (atLens - atHit);
                hazards[beam] = Hazard.SLOPE;
            }
        }
    }

    /** Ends the beams at those gaps that, with their neighbours', make up a large patch. */
    private Hazard[] markGaps(List<BeamWalk> walks, double[] ranges) {
        Hazard[] hazards = new Hazard[ranges.length];
        Arrays.fill(hazards, Hazard.OBSTACLE);
        int start = 0;
        double patch = 0;
        for (int beam = 0; beam <= ranges.length; beam++) {
            Optional<BeamWalk.Gap> gap = beam < ranges.length ? walks.get(beam).gap() : Optional.empty();
            if (gap.isPresent()) {
                patch += gap.get().angle() * grid.step();
                continue;
            }
            for (int inPatch = start; patch >= LEAST_PATCH && inPatch < beam; inPatch++) {
                BeamWalk.Gap found = walks.get(inPatch).gap().orElseThrow();
                ranges[inPatch] = found.from();
                hazards[inPatch] = found.hazard();
            }
            start = beam + 1;
            patch = 0;
        }
        return hazards;
    }
}
