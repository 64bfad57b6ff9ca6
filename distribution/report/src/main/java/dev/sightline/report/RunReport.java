package dev.sightline.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.report.Recorder.Stretch;
import dev.sightline.report.ReplayData.History;
import dev.sightline.report.ReplayData.Series;
import dev.sightline.report.ReplayData.Verdict;
import dev.sightline.sim.Audit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The replay of a finished plan or mission. */
public final class RunReport {
    private final ReplayData replay;

    RunReport(ReplayData replay) {
        this.replay = replay;
    }

    /** With an audit it shows the true motion; without one, what the robot reported. */
    public static RunReport of(Recorder recorder, RunOutcome ending, Optional<Audit> audit) {
        Stretch whole = recorder.after(0);
        Stretch shown = audit.map(truth -> whole.withFrames(GroundTruth.corrected(whole.frames(), truth.trajectory())))
                .orElse(whole);
        List<Series> truths =
                audit.isPresent() ? List.of(GroundTruth.clearance(shown.frames(), recorder.scene())) : List.of();
        History history = HistoryBuilder.of(shown, truths, recorder.signals());
        Verdict verdict = new Verdict(
                PageText.lowerCase(ending.outcome()),
                ending.message(),
                ending.facts().stream()
                        .filter(fact -> Double.isFinite(fact.value()))
                        .toList(),
                audit.map(GroundTruth::sightings).orElse(List.of()),
                GroundTruth.blind(audit.map(Audit::blindSpots).orElse(List.of())),
                audit.stream()
                        .flatMap(truth -> truth.contacts().stream())
                        .map(touch -> new ReplayData.Touch(
                                touch.time(), touch.mover().x(), touch.mover().y(), touch.atFault()))
                        .toList());
        return new RunReport(new ReplayData(
                ReplayData.FORMAT,
                StageBuilder.of(
                        recorder.scene(),
                        recorder.isPlanOnly(),
                        audit.map(truth -> truth.trajectory().duration()).orElse(0.0)),
                history,
                verdict));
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
            if (data.path("format").asInt() > ReplayData.FORMAT) {
                throw new IOException("it was written by a later version of Sightline");
            }
            if (!data.hasNonNull("verdict")) {
                throw new IOException(notAReplay);
            }
            addLaterKeys(data);

            return new RunReport(mapper.treeToValue(data, ReplayData.class));
        } catch (JacksonException e) {
            throw new IOException(notAReplay, e);
        }
    }

    /** Pages of this format have gained keys, which earlier ones lack. */
    private static void addLaterKeys(JsonNode data) {
        if (data.get("history") instanceof ObjectNode history && data.get("verdict") instanceof ObjectNode verdict) {
            history.putIfAbsent("tracks", history.arrayNode());
            verdict.putIfAbsent("contacts", verdict.arrayNode());
        }
        for (String list : List.of("/stage/known", "/stage/hidden")) {
            for (JsonNode item : data.at(list)) {
                if (item instanceof ObjectNode obstacle) {
                    obstacle.putIfAbsent("kind", obstacle.nullNode());
                }
            }
        }
        if (data.at("/stage/robot") instanceof ObjectNode robot && !robot.has("footprint")) {
            robot.putNull("footprint");
        }
        if (data.get("stage") instanceof ObjectNode stage
                && stage.get("mission") instanceof ObjectNode mission
                && mission.get("goal") instanceof ObjectNode goal) {
            stage.putIfAbsent("stays", stage.arrayNode());
            stage.putIfAbsent("movers", stage.arrayNode());
            mission.putIfAbsent("waypoints", mission.arrayNode());
            goal.putIfAbsent("heading", goal.nullNode());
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

    ReplayData replay() {
        return replay;
    }
}
