package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.cli.Main;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.Registry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The scenario of the real-time tests, and the commands that run it. */
final class Lane {
    static final Path FILE = locate();
    private static final Scenario SCENARIO = Scenario.load(List.of(FILE), List.of(), Registry.load(List.of()));

    private Lane() {}

    private static Path locate() {
        try {
            return Path.of(Lane.class.getResource("lane.yaml").toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static Scenario with(List<String> assignments) {
        return SCENARIO.with(assignments.stream()
                .map(text -> KeyPath.assignment(text, Location.option("--set")))
                .toList());
    }

    /** Assignments that drive over a link, with the patience that a loaded machine needs. Later ones win. */
    static List<String> over(String url, String... more) {
        return Stream.concat(
                        Stream.of(
                                "backend.type=" + (url.startsWith("ws") ? "rosbridge" : "mavlink"),
                                "backend.url=" + url,
                                "backend.fail_safe={give_up_after: 60, start_timeout: 60}",
                                "noise.delay=0.2"),
                        Stream.of(more))
                .toList();
    }

    static List<String> runArguments(Path out, List<String> assignments) {
        return Stream.concat(
                        Stream.of("run", FILE.toString(), "--out", out.toString()),
                        assignments.stream().flatMap(assignment -> Stream.of("--set", assignment)))
                .toList();
    }

    /** How a command ended, and all that it printed. */
    record Ending(int status, String text) {}

    static Ending execute(List<String> arguments) {
        StringWriter text = new StringWriter();
        PrintWriter both = new PrintWriter(text);
        return new Ending(Main.execute(both, both, arguments.toArray(String[]::new)), text.toString());
    }

    /** Starts the command in a JVM of its own, with its output in a file. */
    static Process launch(List<String> prefix, List<String> arguments, Path output) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), "dev.sightline.cli.Main"));
        command.addAll(arguments);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(120);
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime())
                    .as("time left to wait for " + what)
                    .isPositive();
            Thread.sleep(40);
        }
    }

    /** Whether a helper program is installed and succeeds. */
    static boolean works(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException missing) {
            return false;
        }
    }
}
