package dev.sightline.benchmarks;

import dev.sightline.api.internal.Rest;
import dev.sightline.api.model.Trajectory;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.mission.MissionRun;
import dev.sightline.mission.RunResult;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.Registry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends a walker out of a blind corner or a doorway, timed by a rehearsal to meet the robot, and counts the contacts at which the
 * robot was moving.
 */
public final class StepOutStudy {
    private static final int RUNS_PER_PLACE = 20;
    private static final double WALKER_SPEED = 1.5;
    private static final double WALKER_RADIUS = 0.25;

    /** Where the opening begins, m. */
    private static final double CORNER = 3.5;

    /**
     * What came of the runs.
     *
     * @param whileMoving runs with a contact at which the robot was not at rest
     * @param undisturbed the mean time of a mission with no walker, s
     */
    public record Tally(int runs, int reached, int contacts, int whileMoving, double fastest, double undisturbed) {}

    /** A corridor with an opening in its left wall, which leads to a side corridor or, as a doorway, to a room. */
    private record Place(double width, double opening, boolean isDoorway, boolean isMapped, double lane) {
        static Place draw(SplittableRandom random) {
            double width = random.nextDouble(1.4, 2.4);
            return new Place(
                    width,
                    random.nextDouble(0.9, 1.8),
                    random.nextBoolean(),
                    random.nextInt(4) > 0,
                    width - random.nextDouble(0.45, width / 2));
        }

        List<String> keys() {
            double back = isDoorway ? width + 0.1 : width + 3;
            String wall = "{type: polygon, points: [[%1$s, %3$s], [%2$s, %3$s], [%2$s, %4$s], [%1$s, %4$s]]}";
            return List.of(
                    "world={bounds: [0, 0, 7.5, %s], known: [], hidden: []}".formatted(width + 3),
                    "world.%s=[%s, %s]"
                            .formatted(
                                    isMapped ? "known" : "hidden",
                                    wall.formatted(0, CORNER, width, back),
                                    wall.formatted(CORNER + opening, 7.5, width, back)),
                    "mission={start: {x: 1, y: %1$s}, goal: {x: 6.5, y: %1$s}, start_clear_radius: 0.4, time_limit: 60}"
                            .formatted(lane));
        }

        /** To a doorway the walker comes along the back of the wall. They cross the robot's way as it is at, or just short of, theirs. */
        String walker(Trajectory rehearsal, SplittableRandom random) {
            double x = CORNER + WALKER_RADIUS + Math.pow(random.nextDouble(), 2) * (opening - 2 * WALKER_RADIUS);
            double met = x + random.nextDouble(-0.6, 0.4);
            int row = IntStream.range(0, rehearsal.size())
                    .filter(i -> rehearsal.x(i) >= met)
                    .findFirst()
                    .orElseThrow();
            double turn = width + 0.1 + WALKER_RADIUS;
            double atTurn = rehearsal.time(row) - (turn - rehearsal.y(row)) / WALKER_SPEED;
            double leadIn = 2;
            return "world.movers=[{type: path, radius: %s, points: [[%s, %s, %s], [%s, %s, %s], [%s, %s, 0]]}]"
                    .formatted(
                            WALKER_RADIUS,
                            atTurn - leadIn / WALKER_SPEED,
                            isDoorway ? x - leadIn : x,
                            isDoorway ? turn : turn + leadIn,
                            atTurn,
                            x,
                            turn,
                            atTurn + turn / WALKER_SPEED,
                            x);
        }
    }

    private StepOutStudy() {}

    /** Takes the number of runs, the field of view in degrees, and any overlay files. */
    public static void main(String[] arguments) {
        System.out.println(run(
                Integer.parseInt(arguments[0]),
                Double.parseDouble(arguments[1]),
                Stream.of(arguments).skip(2).map(Path::of).toList()));
    }

    public static Tally run(int runs, double fovDeg, List<Path> overlays) {
        var random = new SplittableRandom(1);
        Registry plugins = Registry.load(List.of());
        List<RunResult> results = new ArrayList<>();
        DoubleStream.Builder undisturbed = DoubleStream.builder();
        while (results.size() < runs) {
            Place place = Place.draw(random);
            Scenario empty = Scenario.load(
                    overlays,
                    assignments(Stream.concat(
                            place.keys().stream(),
                            Stream.of(
                                    "robot={radius: 0.25, max_speed: 1, max_accel: 1.5, max_yaw_rate: 1.5}",
                                    "sensor={fov_deg: %s, range: 5}".formatted(fovDeg),
                                    "planner.iterations=100",
                                    "planner.shortcuts=50"))),
                    plugins);
            Trajectory rehearsal = drive(empty).trajectory().orElseThrow();
            undisturbed.add(rehearsal.duration());
            for (int run = 0; run < RUNS_PER_PLACE && results.size() < runs; run++) {
                results.add(drive(empty.with(assignments(Stream.of(place.walker(rehearsal, random))))));
            }
        }
        double[] speeds = results.stream()
                .flatMapToDouble(result -> result.audit().orElseThrow().contacts().stream()
                        .mapToDouble(contact -> Math.abs(contact.speed()))
                        .max()
                        .stream())
                .toArray();
        return new Tally(
                runs,
                (int) results.stream()
                        .filter(result -> result.summary().isSuccess())
                        .count(),
                speeds.length,
                (int) DoubleStream.of(speeds)
                        .filter(speed -> !Rest.isStopped(speed))
                        .count(),
                DoubleStream.of(speeds).max().orElse(0),
                undisturbed.build().average().orElseThrow());
    }

    private static RunResult drive(Scenario scenario) {
        return new MissionRun(scenario).drive(MissionRun.UNWATCHED, warning -> {});
    }

    private static List<Node.Mapping> assignments(Stream<String> keys) {
        return keys.map(key -> KeyPath.assignment(key, Location.option("the study")))
                .toList();
    }
}
