package dev.sightline.cli;

import dev.sightline.input.Problem;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's output, as a mixin: results go to stdout, and all else to stderr. */
@SuppressWarnings("NullAway.Init")
@picocli.CommandLine.Command
final class Console {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    /** Prints text that ends with a line feed. */
    void result(String text) {
        PrintWriter out = command.commandLine().getOut();
        out.print(text);
        out.flush();
    }

    void note(String line) {
        command.commandLine().getErr().println(line);
    }

    void warn(String line) {
        note("warning: " + line);
    }

    void warn(List<Problem> warnings) {
        warnings.forEach(warning -> warn(warning.toString()));
    }
}
