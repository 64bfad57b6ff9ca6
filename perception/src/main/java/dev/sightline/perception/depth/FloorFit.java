package dev.sightline.perception.depth;

import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.perception.depth.LensPose.Axis;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the planes in the part of an image that should show the floor, the largest first, by RANSAC. Not thread-safe. */
final class FloorFit {
    /** About so many pixels of the whole image are sampled. */
    private static final int SAMPLES = 3000;

    private static final int TRIALS = 40;
    /** Each trial is scored on so many of the samples. */
    private static final int SCORED = 150;

    private static final int REFINEMENTS = 3;
    /** A point this near to a plane lies on it, m: twice the scatter of a stereo camera's near floor. */
    private static final double ON_PLANE = 0.02;
    /** Trials are scored this sharply, m, or one that splits the difference between a floor and a ramp would win. */
    private static final double WELL_ON_PLANE = 0.002;
    /** A refinement takes the points within so many medians of the plane: 2.7 standard deviations. */
    private static final double MEDIANS = 4;

    private static final double SIGMA_PER_MEDIAN = 1.48;
    /** A plane holds at least this share of the sampled pixels. */
    private static final double LEAST_SHARE = 0.1;

    /** The floor may be the third largest plane, in a corner. */
    private static final int PLANES = 3;
    /** A plane that is tilted further than this from the expected floor is a wall, rad. */
    private static final double WALL_TILT = Math.toRadians(60);

    /**
     * A plane, taken for the floor.
     *
     * @param share of the sampled pixels
     * @param scatter the standard deviation of inverse depth about it, 1/m
     */
    record Plane(LensPose lens, double share, double scatter) {}

    private final Intrinsics camera;
    private final LensPose expected;
    private final int[] pixels;
    private final double[] right;
    private final double[] down;
    private final double[] depth;
    private int hidden;
    /** The points before this index lie on no plane that has been found. */
    private int unexplained;

    /** Samples the pixels that would meet the floor within a range. */
    FloorFit(Intrinsics camera, LensPose expected, double range) {
        this.camera = camera;
        this.expected = expected;
        int stride = Math.max(1, (int) Math.sqrt((double) camera.width() * camera.height() / SAMPLES));
        Axis up = expected.up();
        pixels = IntStream.iterate(stride / 2, row -> row < camera.height(), row -> row + stride)
                .flatMap(row -> IntStream.iterate(
                                stride / 2, column -> column < camera.width(), column -> column + stride)
                        .filter(column -> up.of(rightOf(column), downOf(row), 1) * range < -expected.height())
                        .map(column -> row * camera.width() + column))
                .toArray();
        right = new double[pixels.length];
        down = new double[pixels.length];
        depth = new double[pixels.length];
    }

    private double rightOf(int column) {
        return (column - camera.cx()) / camera.fx();
    }

    private double downOf(int row) {
        return (row - camera.cy()) / camera.fy();
    }

    /** The large planes that are no walls, the largest first. */
    List<Plane> groundIn(DepthImage image) {
        sample(image);
        return Stream.generate(this::next)
                .limit(PLANES)
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .filter(plane -> plane.lens().tiltFrom(expected) < WALL_TILT)
                .toList();
    }

    /** The share of the last image's sampled pixels that met something above the expected floor. */
    double hiddenShare() {
        return (double) hidden / pixels.length;
    }

    private void sample(DepthImage image) {
        Axis up = expected.up();
        hidden = 0;
        int valid = 0;
        for (int pixel : pixels) {
            int row = pixel / camera.width();
            int column = pixel - row * camera.width();
            double z = image.depth(column, row);
            if (z > 0 && z < Double.POSITIVE_INFINITY) {
                right[valid] = z * rightOf(column);
                down[valid] = z * downOf(row);
                hidden += -up.of(right[valid], down[valid], z) < expected.height() - ON_PLANE ? 1 : 0;
                depth[valid++] = z;
            }
        }
        unexplained = valid;
    }

    /** The largest plane among the sampled points that no earlier one has taken. */
    private Optional<Plane> next() {
        int least = Math.max(3, (int) (LEAST_SHARE * pixels.length));
        if (unexplained < least) {
            return Optional.empty();
        }
        Normal plane = bestTrial();
        for (int i = 0; i < REFINEMENTS; i++) {
            plane = leastSquares(plane);
        }
        double scatter = SIGMA_PER_MEDIAN * medianError(plane);
        int taken = take(plane);
        double height = 1 / plane.length();
        var up = new Axis(-plane.x() * height, -plane.y() * height, -plane.z() * height);
        return taken < least
                ? Optional.empty()
                : Optional.of(new Plane(LensPose.above(up, height), (double) taken / pixels.length, scatter));
    }

    /** The plane of the points p with n . p = 1. It is not a number if the points that gave it lie on a line. */
    private record Normal(double x, double y, double z) {
        /** Solves a n = b . n = c . n = the parts of {@code sums}, by Cramer's rule. */
        static Normal solve(Normal a, Normal b, Normal c, Normal sums) {
            Normal bc = b.cross(c);
            Normal ca = c.cross(a);
            Normal ab = a.cross(b);
            double volume = a.x * bc.x + a.y * bc.y + a.z * bc.z;
            return new Normal(
                    (sums.x * bc.x + sums.y * ca.x + sums.z * ab.x) / volume,
                    (sums.x * bc.y + sums.y * ca.y + sums.z * ab.y) / volume,
                    (sums.x * bc.z + sums.y * ca.z + sums.z * ab.z) / volume);
        }

        Normal cross(Normal o) {
            return new Normal(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
        }

        double length() {
            return Math.sqrt(x * x + y * y + z * z);
        }
    }

    private Normal point(int i) {
        return new Normal(right[i], down[i], depth[i]);
    }

    /** A point's distance from a plane, as a share of the lens's. */
    private double offset(Normal plane, int i) {
        return Math.abs(plane.x() * right[i] + plane.y() * down[i] + plane.z() * depth[i] - 1);
    }

    private Normal bestTrial() {
        // The same image gives the same plane.
        var random = new SplittableRandom(1);
        int stride = Math.max(1, unexplained / SCORED);
        Normal best = new Normal(Double.NaN, Double.NaN, Double.NaN);
        double bestScore = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Normal plane = Normal.solve(
                    point(random.nextInt(unexplained)),
                    point(random.nextInt(unexplained)),
                    point(random.nextInt(unexplained)),
                    new Normal(1, 1, 1));
            double scale = 1 / (WELL_ON_PLANE * plane.length());
            double score = 0;
            for (int i = 0; i < unexplained; i += stride) {
                double off = offset(plane, i) * scale;
                score += 1 / (1 + off * off);
            }
            if (score > bestScore) {
                bestScore = score;
                best = plane;
            }
        }
        return best;
    }

    /** Fits inverse depth over the image, where a plane is linear and a stereo camera's noise is even. */
    private Normal leastSquares(Normal near) {
        double within = ON_PLANE * near.length();
        double mostError = MEDIANS * medianError(near) + 1e-9;
        double uu = 0;
        double uv = 0;
        double vv = 0;
        double su = 0;
        double sv = 0;
        double count = 0;
        double uw = 0;
        double vw = 0;
        double sw = 0;
        for (int i = 0; i < unexplained; i++) {
            if (offset(near, i) < Math.min(within, mostError * depth[i])) {
                double w = 1 / depth[i];
                double u = right[i] * w;
                double v = down[i] * w;
                uu += u * u;
                uv += u * v;
                vv += v * v;
                su += u;
                sv += v;
                count++;
                uw += u * w;
                vw += v * w;
                sw += w;
            }
        }
        return Normal.solve(
                new Normal(uu, uv, su), new Normal(uv, vv, sv), new Normal(su, sv, count), new Normal(uw, vw, sw));
    }

    /** The median error of inverse depth among the points near a plane, 1/m. Unlike a mean, it ignores the feet of walls. */
    private double medianError(Normal plane) {
        double within = ON_PLANE * plane.length();
        double[] errors = IntStream.iterate(0, i -> i < unexplained, i -> i + Math.max(1, unexplained / SCORED))
                .filter(i -> offset(plane, i) < within)
                .mapToDouble(i -> offset(plane, i) / depth[i])
                .sorted()
                .toArray();
        return errors.length == 0 ? 0 : errors[errors.length / 2];
    }

    /** Removes a plane's points, and counts them. */
    private int take(Normal plane) {
        double within = ON_PLANE * plane.length();
        int before = unexplained;
        unexplained = 0;
        for (int i = 0; i < before; i++) {
            if (!(offset(plane, i) < within)) {
                right[unexplained] = right[i];
                down[unexplained] = down[i];
                depth[unexplained++] = depth[i];
            }
        }
        return before - unexplained;
    }
}
