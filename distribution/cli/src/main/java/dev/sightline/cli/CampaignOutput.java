package dev.sightline.cli;

import dev.sightline.campaign.results.Results;
import dev.sightline.campaign.results.SummaryTable;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where {@code bench} and {@code merge} write, and what they say at the end. */
final class CampaignOutput {
    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the files (default: out/campaign).")
    Path out = Path.of("out", "campaign");

    @Option(names = "--restart", description = "Discard the runs that the folder holds.")
    boolean restart;

    /** Prints the table, and returns the exit status. */
    int announce(Results results, Console console) {
        console.result(SummaryTable.of(results));
        if (results.faults() > 0) {
            console.warn(results.faults() + " of the runs ended in a fault; runs.csv has their messages");
        }
        console.note("wrote " + out + "; open " + out.resolve("report.html") + " to see it");
        if (!results.isComplete()) {
            console.note("interrupted; the same command resumes" + (restart ? ", without --restart" : ""));
        }
        return results.isComplete() ? Exit.SUCCESS : Exit.MISSION_FAILED;
    }
}
