package dev.sightline.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sightline.fixtures.Workspace;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script for a base that, like turtlebot3_node, keeps its last command for ever. */
@DisabledOnOs(OS.WINDOWS)
class CommandWatchdogTest {
    @BeforeAll
    static void needsPython() throws InterruptedException {
        assumeTrue(
                Lane.works("python3", "-c", "import sys; sys.exit(sys.version_info < (3, 10))"),
                "Python is installed, and as new as Humble's");
    }

    @Drive
    @ParameterizedTest
    @CsvSource({"Twist, 9, 1.25, 1.35", "TwistStamped, 9, 1.25, 1.35", "Twist, 0.5, 0.5, 0.55"})
    void zerosFollowTheLastCommandOrASignal(String type, String hangUp, double earliest, double latest)
            throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "python3",
                Lane.FILE.resolveSibling("stand_in_ros.py").toString(),
                hangUp,
                Workspace.ROOT.resolve("examples/rover-watchdog.py").toString()));
        if (type.equals("TwistStamped")) {
            command.add("--stamped");
        }
        Process script = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> published =
                script.inputReader(StandardCharsets.UTF_8).lines().toList();
        assertThat(script.waitFor()).as("%s", published).isZero();

        assertThat(published).allMatch(line -> line.startsWith("cmd_vel " + type + " "));
        assertThat(published.get(0)).endsWith(" 0.5");
        List<String> stop =
                published.stream().dropWhile(line -> line.endsWith(" 0.5")).toList();
        assertThat(stop).hasSize(25).allMatch(line -> line.endsWith(" 0.0"));
        assertThat(Double.parseDouble(stop.get(0).split(" ", -1)[2])).isBetween(earliest, latest);
    }
}
