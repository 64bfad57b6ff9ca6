package dev.sightline.cli;

import dev.sightline.api.SetupException;
import dev.sightline.api.link.BackendFault;
import dev.sightline.input.InputException;
import dev.sightline.settings.SettingsMapper;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It lists the commands, and turns every failure into a plain message and an exit status. */
@Command(
        name = "sightline",
        description = "Navigation for ground robots that see through a narrow, short-range camera.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Main.Version.class,
        footer = "%nExit status: 0 success, 1 mission failed, 2 bad input, 3 backend fault.")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            MissionCommand.Run.class,
            MissionCommand.Plan.class,
            ServeCommand.class,
            BenchCommand.class,
            MergeCommand.class,
            ReplayCommand.class,
            SoakCommand.class,
            FigureCommand.class,
            CheckCommand.class,
            DoctorCommand.class,
            EmulateCommand.class,
            MapCommand.class,
            DescribeCommand.Plugins.class,
            DescribeCommand.Reference.class,
            DescribeCommand.Schema.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
    boolean debug;

    private Main() {}

    public static void main(String[] args) {
        // Loading Jackson is a quarter of a short command's time, and needs nothing from the command line.
        var warmUp = new Thread(SettingsMapper::warmUp, "sightline-warm-up");
        warmUp.setDaemon(true);
        warmUp.start();
        System.exit(execute(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Runs a command line, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        var main = new Main();
        try {
            var line = new CommandLine(main);
            commandsFor(args).forEach(line::addSubcommand);
            return line.setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((failure, unused) -> misuse(failure, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> main.report(failure, err))
                    .execute(args);
        } catch (VirtualMachineError | LinkageError | AssertionError e) {
            return main.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Only the command that is asked for, if there is one: picocli is slow to read them all. */
    private static List<Class<?>> commandsFor(String[] args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        return named.isEmpty() ? COMMANDS : named;
    }

    private static int misuse(ParameterException failure, PrintWriter err) {
        err.println("error: " + failure.getMessage());
        CommandLine command = failure.getCommandLine();
        if (!UnmatchedArgumentException.printSuggestions(failure, err) && command.getParent() == null) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return Exit.BAD_INPUT;
    }

    private int report(Throwable failure, PrintWriter err) {
        boolean badInput = failure instanceof InputException || failure instanceof SetupException;
        if (badInput || failure instanceof BackendFault) {
            String.valueOf(failure.getMessage()).lines().forEach(line -> err.println("error: " + line));
        } else if (failure instanceof OutOfMemoryError) {
            err.println("error: out of memory; allow more with, for example, JAVA_OPTS=-Xmx2g");
        } else {
            err.println("error: unexpected failure: " + failure + (debug ? "" : "; --debug shows where"));
        }
        if (debug) {
            failure.printStackTrace(err);
        }
        return badInput ? Exit.BAD_INPUT : Exit.FAULT;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String number = Main.class.getPackage().getImplementationVersion();
            return new String[] {"sightline " + Objects.requireNonNullElse(number, "(not packaged)")};
        }
    }
}
