package dev.sightline.perception.depth;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.api.world.Scan;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the floor in one frame tells of a camera, whatever its scenario says.
 *
 * @param minRange m, from which it sees the floor and the robot's top across the declared view
 * @param range m, to which it shows a steady floor where nothing is in the way; zero if it shows none
 * @param rangeError m, at that range: two standard deviations
 */
public record CameraSurvey(LensPose lens, double minRange, double range, double rangeError) {
    /** No stereo camera shows a floor farther off, m. */
    private static final double FARTHEST = 8;
    /** The range is that which this share of the beams fall short of. The others may be the only ones with room. */
    private static final double RANGE_QUANTILE = 0.75;
    /** The blind zone allows for a base that nods this far, rad. */
    private static final double NOD = Math.toRadians(2);

    /** Empty if the frame shows no floor, either way up. */
    public static Optional<CameraSurvey> of(DepthImage image, Intrinsics camera, CameraRig declared, FieldOfView view) {
        LensPose lens = declared.lens();
        return Stream.of(lens, new LensPose(lens.height(), lens.pitch(), Angles.wrap(lens.roll() + Math.PI)))
                .flatMap(expected -> new FloorFit(camera, expected, view.range()).groundIn(image).stream())
                .findFirst()
                .map(floor -> measure(image, camera, declared.at(floor.lens()), view.angle(), floor.scatter()));
    }

    private static double blindZoneNodding(Intrinsics camera, CameraRig rig, FieldOfView view) {
        LensPose lens = rig.lens();
        return DoubleStream.of(-NOD, NOD)
                .map(nod -> new PolarGrid(
                                camera, rig.at(new LensPose(lens.height(), lens.pitch() + nod, lens.roll())), view)
                        .blindZone())
                .max()
                .orElseThrow();
    }

    private static CameraSurvey measure(
            DepthImage image, Intrinsics camera, CameraRig rig, double opening, double scatter) {
        var view = new FieldOfView(opening, FARTHEST, 0, Pose.ORIGIN);
        var grid = new PolarGrid(camera, rig, view);
        if (grid.beams() < 2) {
            return new CameraSurvey(rig.lens(), FARTHEST, 0, 0);
        }
        Scan scan = new DepthProjection(camera, rig, view, 0).project(image, 0, Pose.ORIGIN);
        double[] clear = IntStream.range(0, scan.size())
                .mapToDouble(scan::clearRange)
                .filter(range -> range > 0)
                .sorted()
                .toArray();
        // The floor's height scatters by height * scatter * range. Among so many pixels, five times that occurs.
        double steady = Math.min(FARTHEST, rig.minHeight() / (5 * rig.lens().height() * scatter));
        double range = clear.length == 0 ? 0 : Math.min(steady, clear[(int) (RANGE_QUANTILE * clear.length)]);
        return new CameraSurvey(rig.lens(), blindZoneNodding(camera, rig, view), range, 2 * scatter * range * range);
    }
}
