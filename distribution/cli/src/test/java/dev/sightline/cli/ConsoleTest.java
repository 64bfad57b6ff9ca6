package dev.sightline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.fixtures.StalledTerminal;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import picocli.CommandLine;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConsoleTest {
    @Test
    void aStalledTerminalHoldsUpNoDriverAndLearnsWhatItLost() {
        var terminal = new StalledTerminal();
        var command = new ServeCommand();
        new CommandLine(command).setErr(new PrintWriter(terminal));
        int printed = Console.BACKLOG + 50;

        int status = command.console.whileDriving(
                () -> {
                    IntStream.range(0, printed).forEach(line -> command.console.note("line " + line));
                    terminal.resume();
                    return 7;
                },
                () -> {});

        assertThat(status).isEqualTo(7);
        // One line is being written, and the backlog waits behind it.
        List<String> kept = IntStream.rangeClosed(0, Console.BACKLOG)
                .mapToObj(line -> "line " + line)
                .toList();
        assertThat(terminal.shown()
                        .lines()
                        .filter(line -> line.startsWith("line"))
                        .toList())
                .isEqualTo(kept);
        assertThat(terminal.shown()).contains("the console was not read, and lost 49 lines");
    }
}
