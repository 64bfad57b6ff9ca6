package dev.sightline.benchmarks;

import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.depth.CameraRig;
import dev.sightline.perception.depth.DepthProjection;
import dev.sightline.perception.depth.LensPose;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One 848 by 480 frame of a floor and a wall, with noise and holes: its projection, beside the plainest loop. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class DepthFrameBenchmark {
    private static final int WIDTH = 848;
    private static final int ROWS = 480;
    private static final Intrinsics CAMERA = new Intrinsics(WIDTH, ROWS, 447, 447, 423.5, 239.5);
    private static final LensPose LENS = new LensPose(0.35, Math.toRadians(10), 0);
    private static final CameraRig RIG = new CameraRig(LENS, 0.05, 0.4, 0.2, OptionalDouble.empty());
    private static final FieldOfView VIEW = FieldOfView.fromDegrees(76, 3);
    private static final double WALL = 2.5;
    private static final int BLOB = 8;

    private final short[] millimetres = new short[WIDTH * ROWS];
    private final double[] nearest = new double[WIDTH];
    private final DepthImage image = (column, row) -> 0.001 * Short.toUnsignedInt(millimetres[row * WIDTH + column]);
    private final DepthProjection level = new DepthProjection(CAMERA, RIG, VIEW, 0);
    private final DepthProjection ramps = new DepthProjection(CAMERA, RIG, VIEW, Math.toRadians(6));

    @Setup
    public void draw() {
        double[] luck = new SplittableRandom(1).doubles(millimetres.length).toArray();
        for (int pixel = 0; pixel < millimetres.length; pixel++) {
            int row = pixel / WIDTH;
            double down = (row - CAMERA.cy()) / CAMERA.fy();
            double up = LENS.up().of(0, down, 1);
            double depth = Math.min(WALL / LENS.ahead().of(0, down, 1), up < 0 ? LENS.height() / -up : WALL * 2);
            boolean hole = luck[row / BLOB * WIDTH + pixel % WIDTH / BLOB] < 0.06 * depth;
            millimetres[pixel] = (short) (hole ? 0 : 1000 * depth * (1 + 0.01 * depth * (luck[pixel] - 0.5)));
        }
    }

    /** Turns each pixel into a point, and keeps each column's nearest within the robot's heights. */
    @Benchmark
    public double[] plainLoop() {
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        double cos = Math.cos(LENS.pitch());
        double sin = Math.sin(LENS.pitch());
        double perPixel = 1 / CAMERA.fx();
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < WIDTH; column++) {
                double depth = image.depth(column, row);
                double right = depth * (column - CAMERA.cx()) * perPixel;
                double down = depth * (row - CAMERA.cy()) * perPixel;
                double ahead = depth * cos - down * sin;
                double height = LENS.height() - depth * sin - down * cos;
                double squared = ahead * ahead + right * right;
                if (depth > 0 && height > RIG.minHeight() && height < RIG.maxHeight() && squared < nearest[column]) {
                    nearest[column] = squared;
                }
            }
        }
        return nearest;
    }

    @Benchmark
    public Scan projection() {
        return level.project(image, 0, Pose.ORIGIN);
    }

    @Benchmark
    public Scan projectionWithRamps() {
        return ramps.project(image, 0, Pose.ORIGIN);
    }
}
