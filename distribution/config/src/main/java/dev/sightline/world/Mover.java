package dev.sightline.world;

import dev.sightline.api.Factory;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.input.Location;
import dev.sightline.input.Numbers;
import dev.sightline.input.Problems;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.settings.TypeChoice;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The settings of one item of {@code world.movers}. */
public sealed interface Mover {
    /** The largest time, s. It admits seconds since 1970. */
    double LATEST = 1e10;

    /** The largest radius, m. */
    double LARGEST = 100;

    /** The types that an item can have. */
    static TypeChoice choice() {
        return new TypeChoice(
                "mover",
                Map.of(
                        "path",
                                new Factory<Walk, Mover>(
                                        "path",
                                        "A disc that moves in straight lines between timed points.",
                                        Walk.class,
                                        (mover, context) -> mover),
                        "tracks",
                                new Factory<Recording, Mover>(
                                        "tracks",
                                        "Discs whose timed points are listed in a CSV file.",
                                        Recording.class,
                                        (mover, context) -> mover)));
    }

    /** Its discs, on the mission's clock, with any file taken from {@code files}. */
    List<MovingDisc> discs(ObstacleFiles files, Problems problems);

    /** {@code path}. */
    record Walk(
            @Setting(about = "The radius.", unit = "m", positive = true, max = LARGEST)
            double radius,

            @Setting(
                    about = "Each as [t, x, y], in seconds and metres. It exists from the first to the last.",
                    min = -Obstacle.FAR,
                    max = Obstacle.FAR)
            List<List<Double>> points)
            implements Mover {
        public Walk {
            if (points.size() < 2) {
                throw new SetupException("points has " + points.size()
                        + ", but a mover exists from its first point to its last, so it needs at least 2");
            }
            for (int i = 0; i < points.size(); i++) {
                if (points.get(i).size() != 3) {
                    throw new SetupException(
                            "points[" + i + "] has " + points.get(i).size() + " numbers; expected [t, x, y]");
                }
                if (i > 0 && points.get(i).get(0) <= points.get(i - 1).get(0)) {
                    throw new SetupException("points[" + i + "] is at "
                            + Numbers.plain(points.get(i).get(0)) + " s; expected [t, x, y] with a time after "
                            + Numbers.plain(points.get(i - 1).get(0)) + " s, that of the point before");
                }
            }
        }

        @Override
        public List<MovingDisc> discs(ObstacleFiles files, Problems problems) {
            return List.of(new MovingDisc(
                    radius,
                    points.stream()
                            .map(point -> new MovingDisc.Fix(point.get(0), point.get(1), point.get(2)))
                            .toList()));
        }
    }

    /** {@code tracks}. */
    record Recording(
            @Setting(about = "A CSV file with the columns t, id, x and y.")
            Path file,

            @Setting(about = "The radius of each.", unit = "m", positive = true, max = LARGEST)
            double radius,

            @Setting(
                    about = "The file's time at which the mission begins.",
                    byDefault = "0",
                    unit = "s",
                    min = -LATEST,
                    max = LATEST)
            double startTime)
            implements Mover {
        /** No mission lasts longer, s. */
        private static final double DAY = 86_400;

        /** Nothing that shares a floor with a robot is usually faster, m/s. A walker in centimetres is. */
        private static final double IMPLAUSIBLE_SPEED = 20;

        @Override
        public List<MovingDisc> discs(ObstacleFiles files, Problems problems) {
            List<List<MovingDisc.Fix>> tracks = files.tracks(file);
            List<MovingDisc> discs = tracks.stream()
                    .filter(fixes -> fixes.get(fixes.size() - 1).time() >= startTime)
                    .map(fixes -> new MovingDisc(
                            radius,
                            fixes.stream()
                                    .map(fix -> new MovingDisc.Fix(fix.time() - startTime, fix.x(), fix.y()))
                                    .toList()))
                    .toList();
            long single = tracks.stream().filter(fixes -> fixes.size() == 1).count();
            if (tracks.isEmpty()) {
                problems.warn(Location.of(file), "", "the file has a header but no tracks");
            } else if (2 * single > tracks.size()) {
                problems.warn(
                        Location.of(file),
                        "",
                        single + " of " + tracks.size()
                                + " ids have a single row, and so exist for no time; the rows of one mover must share an id");
            } else if (discs.stream().allMatch(disc -> disc.from() > DAY)) {
                DoubleSummaryStatistics times = tracks.stream()
                        .flatMap(List::stream)
                        .mapToDouble(MovingDisc.Fix::time)
                        .summaryStatistics();
                problems.warn(
                        Location.of(file),
                        "",
                        "nobody will appear: start_time is " + Numbers.plain(startTime) + " s, and the file runs from "
                                + Numbers.plain(times.getMin()) + " to " + Numbers.plain(times.getMax()) + " s");
            }
            double speed = medianSpeed(tracks);
            if (speed > IMPLAUSIBLE_SPEED) {
                problems.warn(
                        Location.of(file),
                        "",
                        "the movers' median speed is " + Numbers.brief(speed)
                                + " m/s; expected x and y in metres, and t in seconds");
            }
            return discs;
        }

        /** Of the steps that go anywhere, m/s; zero if none does. */
        private static double medianSpeed(List<List<MovingDisc.Fix>> tracks) {
            double[] speeds = tracks.stream()
                    .flatMapToDouble(fixes -> IntStream.range(1, fixes.size()).mapToDouble(i -> {
                        MovingDisc.Fix from = fixes.get(i - 1);
                        MovingDisc.Fix to = fixes.get(i);
                        return Math.hypot(to.x() - from.x(), to.y() - from.y()) / (to.time() - from.time());
                    }))
                    .filter(speed -> speed > 0)
                    .sorted()
                    .toArray();
            return speeds.length == 0 ? 0 : speeds[speeds.length / 2];
        }
    }
}
