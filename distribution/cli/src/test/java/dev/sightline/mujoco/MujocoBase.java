package dev.sightline.mujoco;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Command;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Intrinsics;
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

    /** As in tall.xml, whose image is 58 degrees high. */
    private static final double FOCAL_LENGTH = 120 / Math.tan(Math.toRadians(29));

    static final Intrinsics CAMERA = new Intrinsics(424, 240, FOCAL_LENGTH, FOCAL_LENGTH, 211.5, 119.5);

    /** A wheel or caster that gets this far below the floor has gone over an edge, m. Soft contacts give far less. */
    private static final double FALL = 0.01;

    /** A model, what its firmware takes for the wheels' separation, m, and whether it has a gyro. */
    enum Kind {
        DIFFERENTIAL("differential.xml", 0.34, false),
        /** The only one with a camera. */
        TALL("tall.xml", 0.34, false),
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

    /** One line of its output. {@code contacts} is MuJoCo's count, and it and {@code fell} cover the whole run. */
    record Report(
            double time,
            RobotState odometry,
            Pose truth,
            int contacts,
            boolean fell,
            double pitch,
            List<Double> ranges) {}

    private final Path folder;
    private final Process process;
    private final BufferedReader in;
    private final Writer out;

    /** Compiles base.c and camera.c into a folder, and returns the program. */
    static Path compile(Path folder) throws Exception {
        Path program = folder.resolve("base");
        Process cc = new ProcessBuilder(
                        "cc",
                        "-O2",
                        "-o",
                        program.toString(),
                        SOURCES.resolve("base.c").toString(),
                        SOURCES.resolve("camera.c").toString(),
                        "-lmujoco",
                        "-lOSMesa",
                        "-lm")
                .redirectErrorStream(true)
                .start();
        String said = new String(cc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(cc.waitFor()).as(said).isZero();
        return program;
    }

    /** Takes MuJoCo's geoms for the floor and the clutter. */
    MujocoBase(Path program, Kind kind, String clutter, Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        for (String file : List.of(kind.model, "room.xml")) {
            Files.copy(SOURCES.resolve(file), folder.resolve(file));
        }
        Files.writeString(folder.resolve("clutter.xml"), "<mujoco>" + clutter + "</mujoco>");
        Files.writeString(
                folder.resolve("gyro.xml"),
                "<mujoco><sensor>" + (kind.gyro ? "<gyro site='imu'/>" : "") + "</sensor></mujoco>");
        ProcessBuilder builder = new ProcessBuilder(
                        program.toString(), kind.model, "" + WHEEL_RADIUS, "" + kind.separation, "" + BEAMS, "" + FOV)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // For images this small, Mesa's threads cost more than they save.
        builder.environment().put("LP_NUM_THREADS", "0");
        process = builder.start();
        in = process.inputReader(StandardCharsets.UTF_8);
        out = process.outputWriter(StandardCharsets.UTF_8);
    }

    void drive(Command command, int steps) throws IOException {
        out.write(command.speed() + " " + command.yawRate() + " " + steps + " 0\n");
    }

    private String ask(int report) throws IOException {
        out.write("0 0 0 " + report + "\n");
        out.flush();
        String line = in.readLine();
        if (line == null) {
            throw new IOException("MuJoCo has ended");
        }
        return line;
    }

    /** What the camera sees now, in 16UC1. */
    byte[] depth() throws IOException {
        ask(2);
        return Files.readAllBytes(folder.resolve("depth.raw"));
    }

    Report report() throws IOException {
        List<Double> n =
                Arrays.stream(ask(1).split(" ", -1)).map(Double::valueOf).toList();
        return new Report(
                n.get(0),
                new RobotState(n.get(1), n.get(2), n.get(3), n.get(4), n.get(5)),
                new Pose(n.get(6), n.get(7), n.get(8)),
                n.get(9).intValue(),
                n.get(10) > FALL,
                n.get(11),
                n.subList(12, n.size()));
    }

    @Override
    public void close() {
        process.destroy();
    }
}
