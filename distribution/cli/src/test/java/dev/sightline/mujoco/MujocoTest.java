package dev.sightline.mujoco;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.Sightline;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Outcome;
import dev.sightline.fixtures.Invocation;
import dev.sightline.perception.geometry.Circle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The doctor and whole missions, through the rosbridge link, on physics that this project did not write. */
@EnabledIfSystemProperty(named = "sightline.mujoco", matches = ".+")
@Timeout(1800)
class MujocoTest {
    private static final int MISSIONS = Integer.getInteger("missions", 20);
    private static final String ROOM = MujocoBase.SOURCES.resolve("room.yaml").toString();

    /** As in room.yaml. */
    private static final Goal GOAL = new Goal(10.8, 3.5, 0.5);

    /** Obstacles in a room, and the least gap between two of them, m. The robot is 0.52 m wide. */
    private static final int OBSTACLES = 14;

    private static final double GAP = 1;

    @TempDir
    static Path folder;

    private static Path program;

    @BeforeAll
    static void compile() throws Exception {
        program = MujocoBase.compile(folder);
    }

    private static LockstepBridge serve(MujocoBase.Kind kind, String clutter) throws Exception {
        return new LockstepBridge(new MujocoBase(program, kind, clutter, Files.createTempDirectory(folder, "room")));
    }

    /** A level floor, with posts and crates that the robot is not told of. The first stands on the straight line to the goal. */
    private static String clutter(long seed) {
        var random = new SplittableRandom(seed);
        List<Circle> placed = new ArrayList<>();
        var geoms = new StringBuilder("<geom class='floor' type='plane' size='0 0 1'/>");
        for (int tries = 0; placed.size() < OBSTACLES; tries++) {
            assertThat(tries).as("tries to place the clutter").isLessThan(100_000);
            var next = new Circle(
                    random.nextDouble(3.3, 9.5),
                    placed.isEmpty() ? 3.5 : random.nextDouble(0.3, 6.7),
                    random.nextDouble(0.08, 0.4));
            if (placed.stream()
                    .allMatch(other -> Math.hypot(other.x() - next.x(), other.y() - next.y())
                            >= other.radius() + next.radius() + GAP)) {
                placed.add(next);
                double half = next.radius() / Math.sqrt(2);
                geoms.append("<geom pos='" + next.x() + " " + next.y() + " 0.4' ")
                        .append(
                                random.nextBoolean()
                                        ? "type='cylinder' size='" + next.radius() + " 0.4'/>"
                                        : "type='box' size='" + half + " " + half + " 0.4' euler='0 0 "
                                                + random.nextInt(90) + "'/>");
            }
        }
        return geoms.toString();
    }

    private static Invocation doctor(MujocoBase.Kind kind) throws Exception {
        try (LockstepBridge bridge = serve(kind, clutter(0))) {
            Invocation doctor = Invocation.of("doctor", "--drive", ROOM, "--set", "backend.url=" + bridge.url());
            System.out.println(kind + "\n" + doctor.err() + doctor.out());
            assertThat(bridge.newest().contacts()).isZero();
            return doctor;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DIFFERENTIAL", "SKID_STEER"})
    void withTheBoundsThatTheDoctorMeasuredEveryMissionArrivesUntouched(MujocoBase.Kind kind) throws Exception {
        Invocation doctor = doctor(kind);
        assertThat(doctor.status()).as(doctor.err()).isZero();
        Path measured = Files.writeString(folder.resolve(kind + ".yaml"), doctor.out());

        List<String> failures = new ArrayList<>();
        double topSpeed = 0;
        for (int seed = 1; seed <= MISSIONS; seed++) {
            try (LockstepBridge bridge = serve(kind, clutter(seed))) {
                Sightline.Result result = Sightline.scenario(Path.of(ROOM), measured)
                        .set("backend.url", bridge.url())
                        .seed(seed)
                        .run();
                MujocoBase.Report end = bridge.newest();
                double off = end.truth().distanceTo(GOAL.x(), GOAL.y());
                String line = String.format(
                        Locale.ROOT,
                        "%s %d: %d contacts, truly %.2f m from the goal, top speed %.2f m/s, %.0f s; %s",
                        kind,
                        seed,
                        end.contacts(),
                        off,
                        bridge.topSpeed(),
                        result.figure("time_s").orElse(0),
                        result);
                System.out.println(line);
                topSpeed = Math.max(topSpeed, bridge.topSpeed());
                if (result.outcome() != Outcome.REACHED || end.contacts() > 0 || off > GOAL.tolerance()) {
                    failures.add(line);
                }
            }
        }
        assertThat(failures).isEmpty();
        assertThat(topSpeed).isGreaterThan(0.95);
    }

    @Test
    void theDoctorGivesNoBoundsForASkidSteerBaseThatCountsOnlyItsWheels() throws Exception {
        Invocation doctor = doctor(MujocoBase.Kind.SKID_STEER_WITHOUT_GYRO);
        assertThat(doctor.status()).isEqualTo(1);
        assertThat(doctor.err()).contains("PROBLEM odometry: the scans show");
        assertThat(doctor.out()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"DIFFERENTIAL", "SKID_STEER"})
    void mujocoCountsTheContactOfABaseThatIsDrivenBlind(MujocoBase.Kind kind) throws Exception {
        try (var base = new MujocoBase(program, kind, clutter(1), Files.createTempDirectory(folder, "room"))) {
            base.drive(new Command(1, 0), (int) (10 / MujocoBase.STEP));
            assertThat(base.report().contacts()).isPositive();
        }
    }
}
