package dev.sightline.output;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.TextFile;
import dev.sightline.mission.RunResult;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.SettingsMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The files of one plan or one run. The summary is written last, so a folder that has one is complete. */
public final class RunFolder {
    private static final String SCENARIO = "scenario.yaml";
    private static final String PLAN = "plan.csv";
    private static final String TRAJECTORY = "trajectory.csv";
    private static final String REPORT = "report.html";
    private static final String SUMMARY = "summary.json";
    private static final List<String> FILES = List.of(SUMMARY, SCENARIO, PLAN, TRAJECTORY, REPORT);

    private static final String SCENARIO_HEADER =
            "# Resolved by Sightline, which replaces this file. Running it repeats the run.\n";

    private final OutputFolder folder;

    private RunFolder(OutputFolder folder) {
        this.folder = folder;
    }

    /** Takes a folder, before anything moves. */
    public static RunFolder claim(Path path) {
        // Of all the names, this is the one that users give to files of their own.
        Path scenario = path.resolve(SCENARIO);
        if (Files.isRegularFile(scenario) && !TextFile.read(scenario).text().startsWith(SCENARIO_HEADER)) {
            throw new InputException(Location.of(scenario), "", OutputFolder.FOREIGN);
        }
        return new RunFolder(OutputFolder.claim(path, FILES));
    }

    /** Replaces an earlier run's files. The page is made after the rest is safe on disk. */
    public void write(Scenario scenario, RunResult result, Optional<Supplier<String>> report) {
        List.of(SUMMARY, PLAN, TRAJECTORY, REPORT).forEach(folder::remove);
        folder.write(SCENARIO, SCENARIO_HEADER + scenario.toYaml());
        result.plan().ifPresent(plan -> folder.write(PLAN, TrajectoryCsv.of(plan)));
        if (result.summary().drive().isPresent()) {
            folder.write(TRAJECTORY, result.trajectory().map(TrajectoryCsv::of).orElse(TrajectoryCsv.HEADER));
        }
        try {
            report.ifPresent(page -> folder.write(REPORT, page.get()));
        } finally {
            folder.write(SUMMARY, SettingsMapper.json(result.summary().document()));
            folder.releaseUnused();
        }
    }
}
