package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sightline.api.model.Goal;
import dev.sightline.api.world.Point;
import dev.sightline.fixtures.ServeProcess;
import dev.sightline.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine;

/** An emulated rover in the {@link Lane}, on a free loopback port, and what the tests ask of its true motion. */
public final class Rig implements AutoCloseable {
    private static final Goal GOAL = Lane.with(List.of()).context().mission().goal();

    private final Path folder;
    private final Emulator emulator;
    private final Thread loop;
    private final List<String> log = new CopyOnWriteArrayList<>();
    private Process socat;

    /** Takes the emulator's switches, and any assignments that it shares with the run. */
    public Rig(Path folder, String switches, String... assignments) throws InterruptedException {
        this(folder, switches, 1, Lane.with(List.of(assignments)));
    }

    /** A rover whose time runs {@code timeScale} times as fast as the real one. */
    Rig(Path folder, String switches, double timeScale, Scenario scenario) throws InterruptedException {
        this.folder = folder;
        var options = CommandLine.populateCommand(new EmulatorOptions(), ("--port 0 " + switches).split(" +"));
        options.timeScale = timeScale;
        emulator = new Emulator(scenario, options, folder.resolve("truth"), log::add);
        CountDownLatch ready = new CountDownLatch(1);
        loop = new Thread(() -> emulator.run(ready::countDown));
        loop.start();
        ready.await();
    }

    /** The URL for a scheme. A serial port is a pseudo-terminal that socat joins to the TCP port. */
    String url(String scheme) throws Exception {
        if (!scheme.equals("serial")) {
            return scheme + "://127.0.0.1:" + emulator.port();
        }
        assumeTrue(Lane.works("socat", "-V"), "socat is installed");
        Path device = folder.resolve("autopilot");
        socat = new ProcessBuilder(
                        "socat", "pty,raw,echo=0,link=" + device, "tcp:127.0.0.1:" + emulator.port() + ",nodelay")
                .start();
        Lane.await("the pseudo-terminal", () -> Files.exists(device));
        return "serial://" + device + ":115200";
    }

    /** Starts {@code serve} on this rover, over rosbridge. */
    public ServeProcess serve() throws Exception {
        return serve(url("ws"));
    }

    /** The same, by way of a relay. */
    ServeProcess serve(String url) throws Exception {
        List<String> run = Lane.runArguments(out(), Lane.over(url));
        return new ServeProcess(folder.resolve("console"), run.subList(1, run.size()));
    }

    /** Where the rover truly is, once it has moved, stands, and has touched nothing. */
    public Point restingPlace() throws Exception {
        TruthRow end = awaitRestUntouched();
        return new Point(end.x(), end.y());
    }

    int port() {
        return emulator.port();
    }

    int zerosInARow() {
        return emulator.base().zerosInARow();
    }

    Path out() {
        return folder.resolve("run");
    }

    Lane.Ending run(List<String> assignments) {
        return Lane.execute(Lane.runArguments(out(), assignments));
    }

    /** Runs, asserts that the rover arrived untouched, and returns what the run printed. */
    String arrive(List<String> assignments) throws Exception {
        Lane.Ending ending = run(assignments);
        assertThat(ending.status()).as(ending.text()).isZero();
        assertArrived();
        assertLogIsWhole("reached");
        return ending.text();
    }

    String contacts() {
        return emulator.describeContacts();
    }

    List<String> log() {
        return log;
    }

    List<TruthRow> truth() throws IOException {
        return TruthRow.readAll(folder.resolve("truth/trajectory.csv"));
    }

    TruthRow now() throws IOException {
        List<TruthRow> rows = truth();
        return rows.isEmpty() ? new TruthRow(0, 0, 0, 0, 0) : rows.get(rows.size() - 1);
    }

    /** Waits for the rover to stand, and asserts that it has moved and touched nothing. */
    TruthRow awaitRestUntouched() throws Exception {
        Lane.await("the rover to stand or crash", () -> now().isAtRest() || emulator.hasTouched());
        assertThat(emulator.hasTouched()).as("touched: %s", log).isFalse();
        assertThat(truth()).anyMatch(row -> !row.isAtRest());
        return now();
    }

    void assertArrived() throws Exception {
        TruthRow end = awaitRestUntouched();
        assertThat(GOAL.contains(end.x(), end.y())).as("%s is in the goal", end).isTrue();
    }

    void assertStoppedShort() throws Exception {
        TruthRow end = awaitRestUntouched();
        assertThat(GOAL.contains(end.x(), end.y())).as("%s is in the goal", end).isFalse();
    }

    void assertStoppedByRepeatedZeros() throws Exception {
        assertStoppedShort();
        Lane.await("five zeros in a row", () -> emulator.base().zerosInARow() >= 5);
    }

    /** Asserts that the run left its files, with its trajectory up to the end. */
    void assertLogIsWhole(String outcome) throws IOException {
        JsonNode summary =
                new ObjectMapper().readTree(out().resolve("summary.json").toFile());
        List<TruthRow> rows = TruthRow.readAll(out().resolve("trajectory.csv"));
        assertThat(summary.path("outcome").asText()).isEqualTo(outcome);
        assertThat(rows.get(0).time()).isZero();
        assertThat(rows).allMatch(row -> Double.isFinite(row.x() + row.y())).anyMatch(row -> !row.isAtRest());
        assertThat(rows.get(rows.size() - 1).time())
                .isCloseTo(summary.path("time_s").asDouble(), within(1e-3));
    }

    @Override
    public void close() {
        if (socat != null) {
            socat.destroy();
        }
        emulator.stop();
        while (loop.isAlive()) {
            LockSupport.parkNanos(1_000_000);
        }
        emulator.close();
    }
}
