package dev.sightline.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sightline.report.Recorder.Stretch;
import dev.sightline.report.Replay.History;
import dev.sightline.report.Replay.Series;
import dev.sightline.report.Replay.Verdict;
import dev.sightline.sim.Audit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The replay of a finished plan or mission. */
public final class RunReport {
    private final Replay replay;

    RunReport(Replay replay) {
        this.replay = replay;
    }

    /** With an audit it shows the true motion; without one, what the robot reported. */
    public static RunReport of(Recorder recorder, Ending ending, Optional<Audit> audit) {
        Stretch whole = recorder.after(0);
        Stretch shown = audit.map(truth -> whole.withFrames(Truth.corrected(whole.frames(), truth.trajectory())))
                .orElse(whole);
        List<Series> truths =
                audit.isPresent() ? List.of(Truth.clearance(shown.frames(), recorder.scene())) : List.of();
        History history = Histories.of(shown, truths, recorder.gauges());
        Verdict verdict = new Verdict(
                Text.lowerCase(ending.outcome()),
                ending.message(),
                ending.facts().stream()
                        .filter(fact -> Double.isFinite(fact.value()))
                        .toList(),
                audit.map(Truth::sightings).orElse(List.of()),
                Truth.blind(audit.map(Audit::blindSpots).orElse(List.of())));
        return new RunReport(
                new Replay(Replay.FORMAT, Staging.of(recorder.scene(), recorder.isPlanOnly()), history, verdict));
    }

    /**
     * Reads back a page that {@link #html} wrote.
     *
     * @throws IOException with a plain sentence, if it is not such a page or is of a later format
     */
    public static RunReport read(Path page) throws IOException {
        ObjectMapper mapper = new ObjectMapper()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
        String notAReplay = "it is not the replay page of a finished run or plan";
        String json =
                Page.dataOf(new String(Files.readAllBytes(page), UTF_8)).orElseThrow(() -> new IOException(notAReplay));
        try {
            JsonNode data = mapper.readTree(json);
            if (data.path("format").asInt() > Replay.FORMAT) {
                throw new IOException("it was written by a later version of Sightline");
            }
            if (!data.hasNonNull("verdict")) {
                throw new IOException(notAReplay);
            }
            return new RunReport(mapper.treeToValue(data, Replay.class));
        } catch (JacksonException e) {
            throw new IOException(notAReplay, e);
        }
    }

    /** The scenario's name. */
    public String name() {
        return replay.stage().name();
    }

    /** The page, as one HTML file. */
    public String html() {
        return Page.assemble("replay.html", replay.stage().name(), replay);
    }

    Replay replay() {
        return replay;
    }
}
