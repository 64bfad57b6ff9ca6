package dev.sightline.mujoco;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.Sightline;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.mujoco.Workshop.Barrier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Missions on depth images that MuJoCo renders, past what a laser cannot see. */
@EnabledIfSystemProperty(named = "sightline.mujoco", matches = ".+")
@Timeout(1800)
class MujocoDepthTest {
    private static final Path ROOM = MujocoBase.SOURCES.resolve("room.yaml");
    private static final Path BOUNDS = MujocoBase.SOURCES.resolve("tall.yaml");
    private static final Path CAMERA = MujocoBase.SOURCES.resolve("camera.yaml");

    /** As in room.yaml. */
    private static final Goal GOAL = new Goal(10.8, 3.5, 0.5);

    /** Ample to reach the first barrier, s. */
    private static final String BRIEFLY = "10";

    @TempDir
    static Path folder;

    private static Path program;

    /** How Sightline and MuJoCo each saw a mission end, and the span of the camera's pitch, degrees. */
    private record Run(Sightline.Result result, MujocoBase.Report end, double nod) {}

    @BeforeAll
    static void compile() throws Exception {
        program = MujocoBase.compile(folder);
    }

    private static Run drive(String name, Sightline scenario, String geoms) throws Exception {
        Path room = Files.createTempDirectory(folder, "room");
        try (var bridge = new LockstepBridge(new MujocoBase(program, MujocoBase.Kind.TALL, geoms, room))) {
            Sightline.Result result = scenario.set("backend.url", bridge.url()).run();
            MujocoBase.Report end = bridge.newest();
            DoubleSummaryStatistics pitch = bridge.history().stream()
                    .mapToDouble(report -> Math.toDegrees(report.pitch()))
                    .summaryStatistics();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d contacts, %s, truly %.2f m from the goal, top speed %.2f m/s, pitch %.1f to %.1f degrees, %.0f s; %s%n",
                    name,
                    end.contacts(),
                    end.fell() ? "fell" : "no fall",
                    end.truth().distanceTo(GOAL.x(), GOAL.y()),
                    bridge.topSpeed(),
                    pitch.getMin(),
                    pitch.getMax(),
                    result.figure("time_s").orElse(0),
                    result);
            return new Run(result, end, pitch.getMax() - pitch.getMin());
        }
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("layouts", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theRobotArrivesWithNoContactAndNoFall(int seed) throws Exception {
        Run run =
                drive("layout " + seed, Sightline.scenario(ROOM, BOUNDS, CAMERA).seed(seed), Workshop.geoms(seed));
        assertThat(run.end().fell()).as("fell").isFalse();
        assertThat(run.end().contacts()).as("contacts").isZero();
        assertThat(run.result().outcome()).as(run.result().message()).isEqualTo(Outcome.REACHED);
        assertThat(run.end().truth().distanceTo(GOAL.x(), GOAL.y())).isLessThanOrEqualTo(GOAL.tolerance());
        assertThat(run.nod()).as("the camera's nod").isGreaterThan(2);
    }

    private static Run withOnlyTheLaser(Barrier first) throws Exception {
        Sightline scenario = Sightline.scenario(ROOM, BOUNDS).set("mission.time_limit", BRIEFLY);
        return drive("laser only, " + first, scenario, Workshop.startingWith(first));
    }

    @Test
    void withOnlyTheLaserItFallsDownTheStairs() throws Exception {
        assertThat(withOnlyTheLaser(Barrier.STAIRWELL).end().fell()).isTrue();
    }

    @Test
    void withOnlyTheLaserItHitsABox() throws Exception {
        assertThat(withOnlyTheLaser(Barrier.BOXES).end().contacts()).isPositive();
    }

    @Test
    void withTooLowAMaxHeightItHitsTheLowTable() throws Exception {
        Sightline scenario = Sightline.scenario(ROOM, BOUNDS, CAMERA)
                .set("sensor.max_height", "0.15")
                .set("mission.time_limit", BRIEFLY);
        Run run = drive("max_height 0.15", scenario, Workshop.startingWith(Barrier.TABLES));
        assertThat(run.end().contacts()).isPositive();
    }
}
