package dev.sightline.perception.depth;

import dev.sightline.api.world.Intrinsics;
import dev.sightline.perception.depth.LensPose.Axis;

/** Where the pixels of a mounted camera look: the metres ahead, to the left and up for each metre of depth. */
public record PixelRays(Linear ahead, Linear left, Linear up) {
    /** A value that is linear over the image. */
    public record Linear(float atOrigin, float perColumn, float perRow) {
        static Linear along(Axis axis, Intrinsics camera) {
            return new Linear(
                    (float) axis.of(-camera.cx() / camera.fx(), -camera.cy() / camera.fy(), 1),
                    (float) (axis.x() / camera.fx()),
                    (float) (axis.y() / camera.fy()));
        }

        void fill(float[] values, float[] columns, int row) {
            float first = at(0, row);
            for (int i = 0; i < values.length; i++) {
                values[i] = first + perColumn * columns[i];
            }
        }

        public float at(int column, int row) {
            return atOrigin + perRow * row + perColumn * column;
        }
    }

    public static PixelRays of(Intrinsics camera, LensPose lens) {
        return new PixelRays(
                Linear.along(lens.ahead(), camera), Linear.along(lens.left(), camera), Linear.along(lens.up(), camera));
    }
}
