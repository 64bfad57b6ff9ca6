package dev.sightline.perception.depth;

import dev.sightline.api.world.Intrinsics;
import dev.sightline.perception.depth.LensPose.Axis;

/**
 * What an image holds at one bearing: the rays between two slopes, in metres of rise for each metre over the floor.
 * It holds none if {@code lowest} is not below {@code highest}.
 */
public record Frustum(double lowest, double highest) {
    public static Frustum at(double bearing, Intrinsics camera, LensPose lens) {
        double left = (-0.5 - camera.cx()) / camera.fx();
        double right = (camera.width() - 0.5 - camera.cx()) / camera.fx();
        double top = (-0.5 - camera.cy()) / camera.fy();
        double bottom = (camera.height() - 0.5 - camera.cy()) / camera.fy();
        // The inward normals of the four planes through the lens and an edge of the image.
        double[][] edges = {{1, 0, -left}, {-1, 0, right}, {0, 1, -top}, {0, -1, bottom}};
        Axis ahead = lens.ahead();
        Axis aside = lens.left();
        Axis up = lens.up();
        double lowest = Double.NEGATIVE_INFINITY;
        double highest = Double.POSITIVE_INFINITY;
        for (double[] n : edges) {
            double level =
                    Math.cos(bearing) * ahead.of(n[0], n[1], n[2]) + Math.sin(bearing) * aside.of(n[0], n[1], n[2]);
            double rise = up.of(n[0], n[1], n[2]);
            if (rise > 0) {
                lowest = Math.max(lowest, -level / rise);
            } else if (rise < 0) {
                highest = Math.min(highest, -level / rise);
            } else if (level < 0) {
                return new Frustum(0, 0);
            }
        }
        return new Frustum(lowest, highest);
    }

    /** From what distance on it holds a level that lies some metres above the lens, or below it; infinite if never. */
    public double reaches(double above) {
        double slope = above > 0 ? highest : lowest;
        return above == 0 && highest >= 0
                ? 0
                : lowest < highest && slope * above > 0 ? above / slope : Double.POSITIVE_INFINITY;
    }

    /** From what distance on it holds both the floor and the robot's top. */
    public double blindZone(CameraRig rig) {
        double height = rig.lens().height();
        return Math.max(reaches(-height), reaches(rig.top() - height));
    }
}
