package dev.sightline.sim;

import dev.sightline.api.world.Intrinsics;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Spoils exact frames as a stereo camera does. The numbers are like a RealSense D435's indoors. */
final class StereoFlaws {
    /** Between the lenses, m. A band at the left of the image is seen by only one. */
    private static final double BASELINE = 0.05;
    /** The depths that it can measure, m. */
    private static final double NEAREST = 0.15;

    private static final double FARTHEST = 6;
    /** The standard deviation of inverse depth, 1/m. So the error grows with the square of depth. */
    private static final double NOISE = 0.0036;
    /** Holes and errors come in squares of so many pixels. */
    private static final int BLOB = 4;
    /** The chance that a blob's luck is drawn anew in a frame. So holes last for some frames. */
    private static final double RENEWAL = 0.25;
    /** The share of holes in anything but the floor, which is seen at a glancing angle. */
    private static final double HOLES = 0.16;
    /** Half of the floor is lost at this depth, m, and the share grows with its cube. */
    private static final double HALF_LOST = 3.6;

    private static final double MOST_LOST = 0.7;
    /** The share of pixels at a step in depth that float between its two sides. */
    private static final double FLOATING = 0.2;
    /** The least such step, m, and as a share of depth. */
    private static final double STEP = 0.2;

    private static final double STEP_SHARE = 0.1;
    /** The base dips by so much for each m/s^2 of braking, rad, until its suspension stops it. */
    private static final double NOD = Math.toRadians(1);

    private static final double MOST_NOD = Math.toRadians(1.5);

    private final Intrinsics camera;
    private final double mostError;
    private final SplittableRandom random;
    private final int blobsAcross;
    private final double[] luck;
    private final double[] error;
    private double lastSpeed;
    private double lastTime;

    /** No point is moved farther than {@code mostError}, m, except at an edge. */
    StereoFlaws(Intrinsics camera, double mostError, SplittableRandom random) {
        this.camera = camera;
        this.random = random;
        // A ray in a corner is longer than its depth.
        this.mostError = mostError / Math.hypot(1, Math.hypot(camera.cx() / camera.fx(), camera.cy() / camera.fy()));
        blobsAcross = camera.width() / BLOB + 1;
        luck = random.doubles((long) blobsAcross * (camera.height() / BLOB + 1)).toArray();
        error = new double[luck.length];
    }

    /** What the change of speed since the last frame adds to the pitch, rad. */
    double nod(double speed, double time) {
        double braking = time > lastTime ? (lastSpeed - speed) / (time - lastTime) : 0;
        lastSpeed = speed;
        lastTime = time;
        return Math.max(-MOST_NOD, Math.min(MOST_NOD, NOD * braking));
    }

    /** Works in place, row by row from the top. */
    void spoil(float[] depths, boolean[] isFloor) {
        Arrays.setAll(luck, blob -> random.nextDouble() < RENEWAL ? random.nextDouble() : luck[blob]);
        Arrays.setAll(error, blob -> NOISE * random.nextGaussian());
        int width = camera.width();
        for (int row = 0; row < camera.height(); row++) {
            for (int column = 0, pixel = row * width; column < width; column++, pixel++) {
                int blob = row / BLOB * blobsAcross + column / BLOB;
                double depth = depths[pixel];
                if (isLost(depth, isFloor[pixel], column, luck[blob])) {
                    depths[pixel] = 0;
                    continue;
                }
                depth = floating(depth, row + 1 < camera.height() ? depths[pixel + width] : depth);
                depth = floating(depth, column + 1 < width ? depths[pixel + 1] : depth);
                double off = error[blob] * depth * depth;
                depths[pixel] = (float) (depth + (off > mostError ? mostError : off < -mostError ? -mostError : off));
            }
        }
    }

    private boolean isLost(double depth, boolean isFloor, int column, double chance) {
        double far = depth * (1 / HALF_LOST);
        return !(depth > NEAREST && depth < FARTHEST)
                || column * depth < BASELINE * camera.fx()
                || (isFloor ? chance < far * far * far / 2 && chance < MOST_LOST : chance < HOLES);
    }

    private double floating(double depth, double beside) {
        boolean step = beside < FARTHEST && Math.abs(beside - depth) > STEP + STEP_SHARE * depth;
        return step && random.nextDouble() < FLOATING ? depth + (beside - depth) * random.nextDouble() : depth;
    }
}
