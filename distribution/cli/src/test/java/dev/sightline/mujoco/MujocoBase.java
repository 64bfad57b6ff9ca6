package dev.sightline.mujoco;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A process of base.c, with a model in a cluttered room. */
final class MujocoBase implements AutoCloseable {
    static final Path SOURCES = Path.of(System.getProperty("sightline.mujoco", ""));

    /** As in room.xml, s and m. */
    static final double STEP = 0.0025;

    private static final double WHEEL_RADIUS = 0.08;

    /** The laser: 0.5 degrees apart. */
    static final int BEAMS = 141;

    static final double FOV = Math.toRadians(70);

    /** A model, what its firmware takes for the wheels' separation, m, and whether it has a gyro. */
    enum Kind {
        DIFFERENTIAL("differential.xml", 0.34, false),
        /** As on real ones, the firmware widens the separation to make up for some of the slip. */
        SKID_STEER("skid-steer.xml", 1.25 * 0.28, true),
        SKID_STEER_WITHOUT_GYRO("skid-steer.xml", 0.28, false);

        final String model;
        final double separation;
        final boolean gyro;

        Kind(String model, double separation, boolean gyro) {
            this.model = model;
            this.separation = separation;
            this.gyro = gyro;
        }
    }

    /** One line of its output. {@code contacts} is MuJoCo's count. */
    record Report(double time, RobotState odometry, Pose truth, int contacts, List<Double> ranges) {}

    private final Process process;
    private final BufferedReader in;
    private final Writer out;

    /** Compiles base.c into a folder, and returns the program. */
    static Path compile(Path folder) throws Exception {
        Path program = folder.resolve("base");
        Process cc = new ProcessBuilder(
                        "cc",
                        "-O2",
                        "-o",
                        program.toString(),
                        SOURCES.resolve("base.c").toString(),
                        "-lmujoco",
                        "-lm")
                .redirectErrorStream(true)
                .start();
        String said = new String(cc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(cc.waitFor()).as(said).isZero();
        return program;
    }

    /** Takes MuJoCo's geoms for the clutter. */
    MujocoBase(Path program, Kind kind, String clutter, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (String file : List.of(kind.model, "room.xml")) {
            Files.copy(SOURCES.resolve(file), folder.resolve(file));
        }
        Files.writeString(folder.resolve("clutter.xml"), "<mujoco>" + clutter + "</mujoco>");
        Files.writeString(
                folder.resolve("gyro.xml"),
                "<mujoco><sensor>" + (kind.gyro ? "<gyro site='imu'/>" : "") + "</sensor></mujoco>");
        process = new ProcessBuilder(
                        program.toString(), kind.model, "" + WHEEL_RADIUS, "" + kind.separation, "" + BEAMS, "" + FOV)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        in = process.inputReader(StandardCharsets.UTF_8);
        out = process.outputWriter(StandardCharsets.UTF_8);
    }

    void drive(Command command, int steps) throws IOException {
        out.write(command.speed() + " " + command.yawRate() + " " + steps + " 0\n");
    }

    Report report() throws IOException {
        out.write("0 0 0 1\n");
        out.flush();
        String line = in.readLine();
        if (line == null) {
            throw new IOException("MuJoCo has ended");
        }
        List<Double> n = Arrays.stream(line.split(" ", -1)).map(Double::valueOf).toList();
        return new Report(
                n.get(0),
                new RobotState(n.get(1), n.get(2), n.get(3), n.get(4), n.get(5)),
                new Pose(n.get(6), n.get(7), n.get(8)),
                n.get(9).intValue(),
                n.subList(10, n.size()));
    }

    @Override
    public void close() {
        process.destroy();
    }
}
