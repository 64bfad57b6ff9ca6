package dev.sightline.cli;

import dev.sightline.api.world.Bounds;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.output.FigureFile;
import dev.sightline.report.Figure;
import dev.sightline.report.RunReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "figure", description = "Draw finished runs or plans side by side, as one SVG figure.")
final class FigureCommand implements Runnable {
    /** A smaller window would show only the rounding of the recorded numbers, m. */
    private static final double MIN_WINDOW = 0.1;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folder of a run or a plan, or its report.html.")
    List<Path> runs = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE.svg", required = true, description = "The figure to write.")
    Path out = Path.of("");

    @Option(
            names = "--title",
            paramLabel = "TEXT",
            description = "A heading, once for each run (default: the scenario's name).")
    List<String> titles = new ArrayList<>();

    @Option(
            names = "--window",
            paramLabel = "XMIN,YMIN,XMAX,YMAX",
            split = ",",
            hideParamSyntax = true,
            description = "The part of the world to show, in metres (default: all of it).")
    List<Double> corners = new ArrayList<>();

    @Mixin
    Console console = new Console();

    @Override
    public void run() {
        if (!titles.isEmpty() && titles.size() != runs.size()) {
            throw new InputException(
                    Location.option("--title"),
                    "",
                    "expected one for each of the " + runs.size() + " runs, but found " + titles.size());
        }
        Optional<Bounds> window = window();
        List<Figure.Panel> panels = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            RunReport report = read(runs.get(i));
            panels.add(new Figure.Panel(titles.isEmpty() ? report.name() : titles.get(i), report));
        }
        FigureFile.claim(out).write(panels, window);
        console.note("wrote " + out);
    }

    private Optional<Bounds> window() {
        if (corners.isEmpty()) {
            return Optional.empty();
        }
        if (corners.size() == 4 && corners.stream().allMatch(Double::isFinite)) {
            Bounds window = new Bounds(corners.get(0), corners.get(1), corners.get(2), corners.get(3));
            if (Math.min(window.width(), window.height()) >= MIN_WINDOW) {
                return Optional.of(window);
            }
        }
        throw new InputException(
                Location.option("--window"),
                "",
                "expected XMIN,YMIN,XMAX,YMAX with sides of at least " + MIN_WINDOW + " m, but found " + corners);
    }

    private static RunReport read(Path run) {
        Path page = Files.isDirectory(run) ? run.resolve("report.html") : run;
        try {
            return RunReport.read(page);
        } catch (IOException e) {
            throw InputException.of(page, "draw it", e);
        }
    }
}
