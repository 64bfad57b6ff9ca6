package dev.sightline.perception;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.perception.geometry.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScanFreeSpaceTest {
    private static final double RANGE = 4;
    private static final int BEAMS = 21;

    /** Coarse beams on a sharp tip are all at a step in depth, so all of them can float at once. */
    @Test
    void aSharpTipIsNeverSeenFreeHoweverItsHitsFloat() {
        var random = new SplittableRandom(1);

        for (int trial = 0; trial < 10_000; trial++) {
            double step = Math.toRadians(random.nextDouble(0.5, 8));
            double error = random.nextBoolean() ? 0 : random.nextDouble(0.04);
            double bearing = step * random.nextDouble(-0.5, 0.5);
            double distance = random.nextDouble(0.3, RANGE);
            var tip =
                    new Pose(distance * Math.cos(bearing), distance * Math.sin(bearing), random.nextDouble(-0.6, 0.6));
            double[] truth = rangesTo(tip, step, random.nextBoolean() ? RANGE : distance + random.nextDouble(0.3, 0.8));
            double[] read = IntStream.range(0, BEAMS)
                    .mapToDouble(beam -> floated(truth, beam, random) + error * random.nextDouble(-1, 1))
                    .toArray();
            var scan = new Scan(0, Pose.ORIGIN, -step * (BEAMS - 1) / 2, step, 0, RANGE, read);
            var noise = new Noise(error, 0, 0, 0, 0, 0);
            var seen = new SeenGrid(new Bounds(tip.x() - 0.3, tip.y() - 0.3, tip.x() + 0.3, tip.y() + 0.3), 0.01);
            var rasterizer = new RegionRasterizer(seen);
            var free = new ScanFreeSpace(scan, new ScanReturns(scan, noise), Pose.ORIGIN, noise);
            rasterizer.begin(free.extent());
            free.trace(rasterizer);
            rasterizer.finish();

            assertThat(seen.contains(tip.x(), tip.y()))
                    .as("the tip at %s, read as %s", tip, Arrays.toString(read))
                    .isFalse();
        }
    }

    /** Of a long spike of 30 degrees, which begins at a pose and stands out from a background at some range. */
    private static double[] rangesTo(Pose tip, double step, double background) {
        double half = 8 * Math.tan(Math.toRadians(15.01));
        Shape spike = new Polygon(Stream.of(new Point(0, 0), new Point(8, -half), new Point(8, half))
                .map(corner -> Frames.shifted(corner, tip))
                .toList());
        ObstacleIndex world = ObstacleIndex.of(new Bounds(-1, -5, 5, 5), List.of(spike));
        return IntStream.range(0, BEAMS)
                .mapToDouble(beam -> world.cast(0, 0, step * (beam - (BEAMS - 1) / 2.0), RANGE))
                .map(range -> background < RANGE ? Math.min(range, background) : range)
                .toArray();
    }

    /** As the simulator's edge points do, but often all the way. */
    private static double floated(double[] truth, int beam, SplittableRandom random) {
        double behind = Math.max(truth[Math.max(0, beam - 1)], truth[Math.min(BEAMS - 1, beam + 1)]);
        double step = Math.min(behind, RANGE) - truth[beam];
        return step > 0.3 ? truth[beam] + step * Math.min(0.999, random.nextDouble(1.5)) : truth[beam];
    }
}
