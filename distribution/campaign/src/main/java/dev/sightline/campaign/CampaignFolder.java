package dev.sightline.campaign;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.campaign.design.Manifest;
import dev.sightline.campaign.results.OmplLog;
import dev.sightline.campaign.results.ReportPage;
import dev.sightline.campaign.results.Results;
import dev.sightline.campaign.results.RunsCsv;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.output.FolderLock;
import dev.sightline.output.OutputFolder;
import dev.sightline.output.RunFolder;
import dev.sightline.settings.SettingsMapper;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A campaign's {@code --out}. The manifest and the journal are the record; the other files are made from them. */
final class CampaignFolder implements AutoCloseable {
    private static final String MANIFEST = "campaign.json";
    private static final String JOURNAL = "journal.jsonl";
    private static final String LOCK = ".sightline-lock";
    private static final String RUNS = "runs.csv";
    private static final String OMPL = "ompl.log";
    private static final String REPORT = "report.html";
    private static final String SUMMARY = "summary.json";
    private static final String KEPT = "runs";
    private static final List<String> DERIVED = List.of(SUMMARY, RUNS, OMPL, REPORT);

    private final Path path;
    private final Manifest campaign;
    private final OutputFolder folder;
    private final FolderLock lock;
    private final Journal journal;

    /**
     * Takes a folder, and the runs that it has of the same campaign.
     *
     * @param restart whether to discard the runs that it has, of any campaign
     */
    CampaignFolder(Path path, Manifest campaign, boolean restart) {
        this.path = path;
        this.campaign = campaign;
        folder = OutputFolder.claim(
                path,
                Stream.concat(Stream.of(MANIFEST, JOURNAL, LOCK), DERIVED.stream())
                        .toList());
        lock = new FolderLock(
                path,
                folder.resolve(LOCK),
                "a campaign is running in this folder; each shard needs an --out of its own");
        try {
            boolean resuming = !restart && Files.exists(folder.resolve(MANIFEST));
            if (resuming) {
                refuseAnother(manifest(path));
            }
            DERIVED.forEach(folder::remove);
            if (!resuming) {
                folder.remove(JOURNAL);
                removeKeptRuns();
            }
            folder.write(MANIFEST, SettingsMapper.json(campaign));
            journal = Journal.toWrite(folder.resolve(JOURNAL), campaign);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Reads what campaign a folder holds. */
    static Manifest manifest(Path path) {
        Path file = path.resolve(MANIFEST);
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    Location.of(path),
                    "",
                    Files.exists(path) ? "expected a folder that bench wrote, with " + MANIFEST : "no such folder");
        }
        try {
            JsonNode tree = CampaignJson.MAPPER.readTree(file.toFile());
            if (tree.path("format").asInt() > Manifest.FORMAT) {
                throw new InputException(
                        Location.of(file), "format", tree.path("format").asInt() + " needs a newer Sightline");
            }
            return Optional.ofNullable(CampaignJson.MAPPER.treeToValue(tree, Manifest.class))
                    .orElseThrow(() -> damaged(file));
        } catch (JsonProcessingException e) {
            throw damaged(file);
        } catch (IOException e) {
            throw InputException.of(file, "read it", e);
        }
    }

    private static InputException damaged(Path file) {
        return new InputException(Location.of(file), "", "the file is damaged, or bench did not write it");
    }

    /** Opens the rows of a folder without changing it. */
    static Journal read(Path path, Manifest campaign) {
        return Journal.toRead(path.resolve(JOURNAL), campaign);
    }

    private void refuseAnother(Manifest held) {
        held.differenceFrom(campaign)
                .or(() -> Optional.of("it is shard " + held.shard() + ", not " + campaign.shard())
                        .filter(unused -> !held.shard().equals(campaign.shard())))
                .ifPresent(difference -> {
                    throw new InputException(
                            Location.of(path),
                            "",
                            "holds another campaign: " + difference
                                    + ". Choose another --out, or add --restart to discard its runs");
                });
    }

    private void removeKeptRuns() {
        if (Files.isDirectory(path.resolve(KEPT))) {
            try (DirectoryStream<Path> runs = Files.newDirectoryStream(path.resolve(KEPT))) {
                for (Path run : runs) {
                    if (String.valueOf(run.getFileName()).matches("\\d+")) {
                        OutputFolder.discard(run);
                    }
                }
            } catch (IOException e) {
                throw InputException.of(path.resolve(KEPT), "read it", e);
            }
        }
    }

    Journal journal() {
        return journal;
    }

    /** The folder in which a run's own files are kept. */
    RunFolder keep(int run) {
        return RunFolder.claim(path.resolve(KEPT).resolve(Integer.toString(run)));
    }

    /** Writes the files that show the runs so far. The summary comes last. */
    Results publish() {
        Results results = Results.of(campaign, journal);
        folder.write(RUNS, out -> RunsCsv.write(campaign, journal, out));
        folder.write(OMPL, out -> OmplLog.write(results, journal, out));
        folder.write(REPORT, ReportPage.html(results, path));
        folder.write(SUMMARY, results.json());
        return results;
    }

    @Override
    public void close() {
        try (lock) {
            journal.close();
        }
    }
}
