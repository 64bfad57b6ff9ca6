package dev.sightline.report;

import static dev.sightline.report.CampaignReportTest.MARKUP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.control.Decision;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Surroundings;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.OccupancyGrid;
import dev.sightline.perception.geometry.Polygon;
import dev.sightline.report.ReplayData.History;
import dev.sightline.report.ReplayData.Raster;
import dev.sightline.report.ReplayData.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
    private static final Scene SCENE = ScriptedDrive.scene("scripted");

    @TempDir
    Path folder;

    @Test
    void showsTheTrueMotionAndBothClearances() {
        History history = new ScriptedDrive("drive").finish().replay().history();

        assertThat(history.motion().y()).hasSize(81).containsOnly(2 + ScriptedDrive.POSE_ERROR);
        assertThat(history.series())
                .extracting(Series::plot)
                .containsExactly("clearance", "clearance", "barrier", "barrier");
        int besideKnownDisc = 20;
        assertThat(history.series().get(0).values()[besideKnownDisc]).isCloseTo(0.33, within(1e-9));
        assertThat(history.series().get(1).values()[besideKnownDisc]).isCloseTo(0.35, within(0.02));
        assertThat(history.series().get(2).values()[besideKnownDisc]).isEqualTo(7);
        assertThat(history.statuses())
                .extracting(ReplayData.Status::mode)
                .containsExactly("nominal", "backup", "nominal");
    }

    @Test
    void aBarrierThatThrowsLeavesAGapAndNoMore() {
        ScriptedDrive drive = new ScriptedDrive("drive", (x, y, heading, speed, world) -> {
            throw new IllegalStateException("broken plugin");
        });

        assertThat(drive.finish().html()).contains("\"name\":\"east-wall\",\"values\":[null,null,");
    }

    @Test
    void aConeLeavesOutShadowsInvalidBeamsAndTheNearZone() {
        double[] ranges = new double[91];
        Arrays.fill(ranges, Double.POSITIVE_INFINITY);
        Arrays.fill(ranges, 10, 21, 1);
        Arrays.fill(ranges, 60, 71, Double.NaN);
        double[] xy = Polyline.around(new Scan(0, Pose.ORIGIN, 0, Math.toRadians(1), 0.5, 3, ranges));
        Polygon cone = new Polygon(IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
                .toList());

        assertThat(sees(cone, 40, 2.98)).isTrue();
        assertThat(sees(cone, 15, 0.9)).isTrue();
        assertThat(sees(cone, 15, 1.1)).isFalse();
        assertThat(sees(cone, 65, 1)).isFalse();
        assertThat(sees(cone, 40, 0.45)).isFalse();
        assertThat(cone.corners()).hasSizeLessThan(40);
    }

    @Test
    void aPlanIsPlayedThroughTheKnownWorldOnly() {
        PlanResult found = PlanResult.found(ScriptedDrive.straightPlan(), ScriptedDrive.tree());
        History history = planReport(found, Outcome.PLANNED).replay().history();

        assertThat(history.motion().t()).hasSize(81);
        // Corners beyond those of a clear sector are an obstacle's shadow: the known disc casts one, the hidden does
        // not.
        int clear = history.cones().get(25).xy().length;
        assertThat(history.cones().get(0).xy().length).isGreaterThan(clear);
        assertThat(history.cones().get(40).xy()).hasSize(clear);
    }

    @Test
    void aFailedPlanKeepsItsTree() {
        History history = planReport(PlanResult.noPath("walled in", ScriptedDrive.tree()), Outcome.NO_PATH)
                .replay()
                .history();

        assertThat(history.trees().get(0).xy()).containsExactly(1, 2, 1, 5, 1, 5, 4, 5);
        assertThat(history.plans().get(0).xy()).isEmpty();
    }

    @Test
    void aPageIsSelfContainedAndReadsBackTheSame() throws IOException {
        String page = new ScriptedDrive(MARKUP).finish().html();
        RunReport read = RunReport.read(Files.writeString(folder.resolve("report.html"), page));

        assertThat(page).doesNotContain("<img", "<!--", "<script src", "stylesheet", "http:", "https:");
        assertThat(read.name()).isEqualTo(MARKUP);
        assertThat(read.html()).isEqualTo(page);
    }

    @Test
    void otherPagesAreRefused() throws IOException {
        String page = new ScriptedDrive("drive").finish().html();
        Path later = Files.writeString(folder.resolve("later.html"), page.replace("\"format\":1", "\"format\":2"));
        Path cut = Files.writeString(folder.resolve("cut.html"), page.substring(0, page.length() / 3));
        Path campaign = Files.writeString(
                folder.resolve("campaign.html"), new CampaignReport("c", "", List.of(), List.of()).html());

        assertThatIOException().isThrownBy(() -> RunReport.read(later)).withMessageContaining("later version");
        assertThatIOException().isThrownBy(() -> RunReport.read(cut)).withMessageContaining("not the replay page");
        assertThatIOException().isThrownBy(() -> RunReport.read(campaign)).withMessageContaining("not the replay page");
    }

    @Test
    void aMapTooWideForAPageIsCoarsenedWithoutLosingAWall() {
        BitSet wall = new BitSet();
        wall.set(5000 + 4001);
        GridShape map = new GridShape(new OccupancyGrid(5000, 2, 0.05, Pose.ORIGIN, wall, new BitSet()), true);
        Scene scene =
                new Scene("wide", "", SCENE.context(), new Bounds(0, 0, 250, 1), List.of(map), List.of(), List.of());

        Raster raster = StageBuilder.of(scene, false, 0).known().get(0).map();

        assertThat(raster.resolution()).isEqualTo(0.1);
        assertThat(raster.runs()).containsExactly(3 * 2000, 3 + StageBuilder.OCCUPIED, 3 * 499);
    }

    @Test
    void aLongNoisyMissionWithManyPlansStaysUnderThreeMegabytes() {
        Random random = new Random(1);
        Recorder recorder = new Recorder(SCENE, List.of());
        Surroundings world = known();
        SearchTree tree = new SearchTree(
                random.doubles(5000, 0, 30).toArray(),
                random.doubles(5000, 0, 15).toArray(),
                new int[5000],
                5000);
        for (int step = 0; step < 12_000; step++) {
            double time = step * 0.05;
            RobotState state = new RobotState(1 + 8 * random.nextDouble(), 1 + random.nextDouble(), 1, 0.5);
            double[] ranges = random.doubles(141, 2.5, 2.55).toArray();
            recorder.scanned(
                    new Scan(time, state.pose(), 0, 0.01, 0, 3, ranges), List.of(new Point(state.x(), time / 20)));
            Decision decision = new Decision(Command.STOP, Decision.Mode.NOMINAL, "", Optional.of(state.pose()));
            recorder.cycled(new ControlCycle(new Tick(time, state, 0, Optional.empty(), false), decision, world, 0));
            if (step % 10 == 0) {
                recorder.planned(time, PlanResult.found(ScriptedDrive.straightPlan(), tree), 1);
                recorder.noted(new MissionEvent(time, MissionEvent.Kind.REPLAN, "A new obstacle blocks the plan."));
            }
        }
        RunReport report = RunReport.of(recorder, new RunOutcome(Outcome.TIMEOUT, "", List.of()), Optional.empty());

        assertThat(report.html().getBytes(UTF_8).length).isLessThan(3_000_000);
        assertThat(report.replay().history().motion().t()).startsWith(0).endsWith(11_999 * 0.05);
    }

    static RunReport planReport(PlanResult result, Outcome outcome) {
        Recorder recorder = PlanPlayback.of(SCENE, List.of(), Optional.of(result), known());
        return RunReport.of(recorder, new RunOutcome(outcome, result.message(), List.of()), Optional.empty());
    }

    private static Surroundings known() {
        return new WorldMapper(SCENE.context(), SCENE.bounds(), SCENE.known()).live();
    }

    private static boolean sees(Polygon cone, double bearingDeg, double range) {
        return cone.contains(
                range * Math.cos(Math.toRadians(bearingDeg)), range * Math.sin(Math.toRadians(bearingDeg)));
    }
}
