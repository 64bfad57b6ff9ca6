package dev.sightline.perception.depth;

import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** A floor of any shape with boxes on it, drawn by marching along each ray. It shares no geometry with the product. */
record MarchedRoom(DoubleBinaryOperator floor, List<Box> boxes) {
    static final Intrinsics CAMERA = new Intrinsics(212, 120, 112, 112, 105.5, 59.5);

    private static final double REACH = 6;
    private static final double STRIDE = 0.01;

    /** With x ahead of the camera, y to its left and z up. */
    record Box(double x0, double x1, double y0, double y1, double z0, double z1, boolean dark) {
        boolean holds(double x, double y, double z) {
            return x >= x0 && x <= x1 && y >= y0 && y <= y1 && z >= z0 && z <= z1;
        }
    }

    static MarchedRoom level(Box... boxes) {
        return new MarchedRoom((x, y) -> 0, List.of(boxes));
    }

    DepthImage seenFrom(double height, double pitchDeg, double rollDeg) {
        double pitch = Math.toRadians(pitchDeg);
        double roll = Math.toRadians(rollDeg);
        double[][] depths = new double[CAMERA.height()][CAMERA.width()];
        for (int row = 0; row < CAMERA.height(); row++) {
            for (int column = 0; column < CAMERA.width(); column++) {
                double u = (column - CAMERA.cx()) / CAMERA.fx();
                double v = (row - CAMERA.cy()) / CAMERA.fy();
                double down = u * Math.sin(roll) + v * Math.cos(roll);
                depths[row][column] = march(
                        height,
                        Math.cos(pitch) - down * Math.sin(pitch),
                        v * Math.sin(roll) - u * Math.cos(roll),
                        -Math.sin(pitch) - down * Math.cos(pitch));
            }
        }
        return (column, row) -> depths[row][column];
    }

    private double march(double height, double dx, double dy, double dz) {
        for (double depth = STRIDE; depth < REACH && height + depth * dz < 2; depth += STRIDE) {
            double x = depth * dx;
            double y = depth * dy;
            double z = height + depth * dz;
            for (int i = 0; i < boxes.size(); i++) {
                if (boxes.get(i).holds(x, y, z)) {
                    return boxes.get(i).dark() ? 0 : depth;
                }
            }
            if (z <= floor.applyAsDouble(x, y)) {
                return depth - STRIDE / 2;
            }
        }
        return 0;
    }
}
