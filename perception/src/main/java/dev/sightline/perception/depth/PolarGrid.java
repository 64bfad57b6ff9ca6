package dev.sightline.perception.depth;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.world.Intrinsics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cells that a camera's view is cut into, seen from above: beams by bearing, and bins by the distance ahead. That
 * distance, unlike the range, takes no square root.
 */
final class PolarGrid {
    /** The length of a bin, m. */
    static final double BIN = 0.02;

    private static final double FINEST_STEP = Math.toRadians(0.5);
    /** No pinhole camera is of use beyond this bearing, rad. */
    private static final double WIDEST = Math.toRadians(80);
    /** The map takes nothing for free beyond this range, m. */
    private static final double LONGEST = 12;
    /** The table of beams has so many entries for each beam straight ahead. */
    private static final int TABLE_DENSITY = 8;

    private final int beams;
    private final int bins;
    private final double first;
    private final double step;
    private final double columnsInBeam;
    private final double range;
    private final double blindZone;
    private final short[] beamOfTangent;
    private final float tangentScale;
    private final float tangentOffset;

    /** The beams of a view at which the image holds both the floor and the robot's top; none if it never does. */
    PolarGrid(Intrinsics camera, CameraRig rig, FieldOfView view) {
        // A beam must be no narrower than a pixel, or rows would be missing from it. Tilting widens the outer rows.
        double pitch = Math.abs(rig.lens().pitch()) + CameraRig.MAX_TILT;
        double tilted = Math.cos(pitch) - Math.sin(pitch) * camera.height() / (2 * camera.fy());
        double widestPixel = 1 / (camera.fx() * Math.max(tilted, 0.25));
        int steps = Math.max(1, (int) (view.angle() / Math.max(FINEST_STEP, widestPixel)));
        step = view.angle() / steps;
        columnsInBeam = Math.max(1, step * camera.fx());
        range = Math.min(view.range(), LONGEST);
        double[] covered = IntStream.rangeClosed(0, steps)
                .mapToDouble(beam -> beam * step - view.angle() / 2)
                .filter(bearing -> Math.abs(bearing) < WIDEST
                        && Frustum.at(bearing, camera, rig.lens()).blindZone(rig) < range)
                .toArray();
        beams = covered.length;
        first = beams > 0 ? covered[0] : 0;
        blindZone = Arrays.stream(covered)
                .map(bearing -> Frustum.at(bearing, camera, rig.lens()).blindZone(rig))
                .max()
                .orElse(range);
        bins = (int) Math.ceil(range / BIN);
        double lowest = Math.tan(first - step / 2);
        tangentScale = (float) (TABLE_DENSITY / step);
        tangentOffset = (float) (-lowest * tangentScale);
        beamOfTangent = new short[(int) ((Math.tan(bearing(beams - 1) + step / 2) - lowest) * tangentScale)];
        for (int i = 0; i < beamOfTangent.length; i++) {
            beamOfTangent[i] = (short) Math.round((Math.atan(lowest + (i + 0.5) / tangentScale) - first) / step);
        }
    }

    int beams() {
        return beams;
    }

    int bins() {
        return bins;
    }

    double step() {
        return step;
    }

    /** Straight ahead. */
    double columnsInBeam() {
        return columnsInBeam;
    }

    double range() {
        return range;
    }

    /** The range from which all the beams hold both, m. */
    double blindZone() {
        return blindZone;
    }

    double bearing(int beam) {
        return first + beam * step;
    }

    /** The beam nearest to a direction; negative if it lies outside them all. */
    int beamTowards(float ahead, float left) {
        return ahead > 0 ? beamAt(left / ahead * tangentScale + tangentOffset) : -1;
    }

    /** The first half of that for many directions, in place of their leftward parts. */
    void toTableIndex(float[] aheads, float[] lefts) {
        for (int i = 0; i < lefts.length; i++) {
            lefts[i] = lefts[i] / aheads[i] * tangentScale + tangentOffset;
        }
    }

    int beamAt(float tableIndex) {
        int index = (int) tableIndex;
        return index >= 0 && index < beamOfTangent.length ? beamOfTangent[index] : -1;
    }

    /** It may be {@link #bins} or more. */
    static int binAt(float ahead) {
        return (int) (ahead * (float) (1 / BIN));
    }
}
