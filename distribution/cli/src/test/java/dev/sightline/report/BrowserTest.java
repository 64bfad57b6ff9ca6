package dev.sightline.report;

import static dev.sightline.report.CampaignReportTest.MARKUP;
import static dev.sightline.report.Palette.colour;
import static dev.sightline.report.ScriptedDrive.BLIND_SPOT;
import static dev.sightline.report.ScriptedDrive.HIDDEN;
import static dev.sightline.report.ScriptedDrive.KNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.Sightline;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.emulator.Rig;
import dev.sightline.fixtures.Workspace;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.OccupancyGrid;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The pages in headless Chromium: {@code mvn verify -Pbrowser}. */
class BrowserTest {
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void theConsoleHasNoError() {
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void anErrorInAPageWouldBeNoticed() throws IOException {
        browser.open(saved("<script>missing()</script>"));

        assertThat(browser.errors()).singleElement().asString().contains("missing is not defined");
    }

    @Test
    void clicksSendAndRedirectTheEmulatedRoverAndTheButtonStopsIt() throws Exception {
        try (var rig = new Rig(folder, "--link rosbridge");
                var serve = rig.serve()) {
            browser.open(serve.page().resolve("/"));
            browser.clickAt(5, 1);
            assertThat(browser.find("#stop").isEnabled())
                    .as("without the token")
                    .isFalse();

            // Another port is another origin, and this page even knows the token.
            try (var other = new LiveView(new Recorder(ScriptedDrive.scene("other"), List.of()), 0)) {
                browser.open(other.address().resolve("/no-policy-here"));
                browser.evaluate("""
                        void (window.tried = 0, ["cors", "no-cors"].forEach((mode) => fetch("%s", {
                          mode, method: "POST", headers: { Authorization: "%s" }, body: '{"x": 5, "y": 1}'
                        }).catch(() => {}).then(() => window.tried++)))""".formatted(serve.page().resolve("/api/goal"), serve.authorization()));
                browser.waitUntil(() -> browser.evaluate("window.tried").equals(2L));
                assertThat(browser.errors()).anyMatch(error -> error.contains("403"));
            }
            assertThat(serve.status().path("route").asInt()).isZero();

            browser.open(serve.page());
            browser.clickAt(5, 1);
            serve.await(status -> status.at("/robot/speed").asDouble() > 0.4);
            browser.clickAt(2.5, 3.6);
            browser.waitUntil(() -> browser.text("#outcome").equals("Goal reached"));
            Point arrived = rig.restingPlace();
            assertThat(Math.hypot(arrived.x() - 2.5, arrived.y() - 3.6)).isLessThan(0.42);

            browser.clickAt(5.4, 0.6);
            serve.await(status -> status.at("/robot/speed").asDouble() > 0.4);
            browser.find("#stop").click();
            browser.waitUntil(() -> browser.text("#outcome").equals("Stopped"));
            assertThat(rig.restingPlace().x()).isLessThan(4.8);
            browser.open(URI.create("about:blank"));
        }
    }

    @Test
    void scrubbingShowsWhatWasKnownAtEachMoment() throws IOException {
        openReplay("drive");
        assertThat(browser.text("#time")).isEqualTo("8.0 / 8.0 s");
        assertThat(browser.colourAt(KNOWN.x(), KNOWN.y())).isEqualTo(colour("known"));
        assertThat(browser.colourAt(HIDDEN.x(), HIDDEN.y())).isEqualTo(colour("hidden"));
        assertThat(browser.colourAt(6, 1)).isEqualTo(colour("seen"));
        assertThat(browser.colourAt(6, 2 + ScriptedDrive.POSE_ERROR)).isEqualTo(colour("speed-4"));
        assertThat(browser.colourAt(BLIND_SPOT.x(), BLIND_SPOT.y())).isEqualTo(colour("blind"));

        browser.find("#scrub").sendKeys(Keys.HOME);
        assertThat(browser.text("#time")).isEqualTo("0.0 / 8.0 s");
        assertThat(browser.colourAt(HIDDEN.x(), HIDDEN.y())).isNotEqualTo(colour("hidden"));
        assertThat(browser.colourAt(6, 1)).isEqualTo(colour("unseen"));
        assertThat(browser.colourAt(3, 1.3)).as("in the cone").isNotIn(colour("unseen"), colour("seen"));
        assertThat(browser.colourAt(3.55, 3.28)).as("behind the known disc").isEqualTo(colour("unseen"));
        assertThat(browser.colourAt(2.5, 2.25)).as("the committed stop").isEqualTo(colour("stop"));
        assertThat(browser.pixels("#map", "speed-4") + browser.pixels("#map", "blind"))
                .isZero();

        browser.find("#scrub").click();
        assertThat(browser.text("#time")).isEqualTo("4.0 / 8.0 s");
        assertThat(browser.colourAt(HIDDEN.x(), HIDDEN.y())).isEqualTo(colour("hidden"));
        assertThat(browser.colourAt(3, 1.3)).isEqualTo(colour("seen"));
    }

    @Test
    void eventsPlotsAndKeysMoveOneClock() throws IOException {
        openReplay("Unseen ahead.");
        assertThat(browser.texts("#events b"))
                .containsExactly(
                        "First plan",
                        "Hidden obstacle detected",
                        "Backup stop",
                        "First drove into unseen space",
                        "Goal reached");

        browser.find("#events li:nth-child(3) button").click();
        assertThat(browser.text("#time")).startsWith("6.0 /");
        assertThat(browser.text("#status")).isEqualTo("Backup stop: Unseen ahead.");
        assertThat(browser.text("#plot-barrier figcaption")).contains("east-wall: 3.00");
        assertThat(browser.pixels("#plot-speed .chart", "plan")).isPositive();

        browser.act()
                .keyDown(Keys.SHIFT)
                .sendKeys(Keys.ARROW_LEFT)
                .keyUp(Keys.SHIFT)
                .sendKeys(Keys.ARROW_RIGHT)
                .perform();
        assertThat(browser.text("#time")).startsWith("5.1 /");
        assertThat(browser.text("#plot-barrier figcaption")).contains("east-wall: 3.90");

        browser.find("#plot-speed .chart").click();
        assertThat(browser.text("#time")).startsWith("3.9 /");

        browser.find("#map").sendKeys(Keys.SPACE);
        browser.waitUntil(() -> browser.text("#time").startsWith("8.0 /"));
    }

    @Test
    void moversTracksAndContactsAreShown() throws IOException {
        var files = new Workspace(folder);
        Path walker = files.write(
                "walker.yaml", "world: {movers: [{type: path, radius: 0.25, points: [[2, 0.3, 2], [6, 7.7, 2]]}]}");
        Sightline.scenario(files.room(), walker).out(folder.resolve("out")).run();

        browser.open(folder.resolve("out/report.html").toUri());

        assertThat(browser.text("#legend")).contains("Movers", "Tracks", "Contacts with movers");
        int contact = browser.texts("#events b").indexOf("Contact with a mover");
        browser.find("#events li:nth-child(" + (contact + 1) + ") button").click();
        assertThat(browser.text("#events [aria-current]")).contains("not at fault");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void theCorridorsBrakingAndItsWaitAtTheDoorAreShadedAndExplained() {
        Sightline.scenario(Workspace.ROOT.resolve("examples/corridor.yaml"))
                .out(folder)
                .run();
        browser.open(folder.resolve("report.html").toUri());
        String shadedWhen = """
                (() => {
                  const { motion: { t, speed }, duration } = viewer.recording;
                  const chart = document.querySelector("#plot-speed .chart");
                  const stands = speed.findIndex((v, i) => v < 0.02 && t[i] > 1);
                  const x = PLOT_MARGIN.left + (%s / duration) * viewer.plots[0].innerWidth;
                  return chart.getContext("2d").getImageData(x, 2, 1, 1).data[3] > 0;
                })()""";

        assertThat(browser.evaluate(shadedWhen.formatted("t[speed.findLastIndex((v, i) => i < stands && v > 0.3)]")))
                .as("braking for the first walker")
                .isEqualTo(true);
        assertThat(browser.evaluate(shadedWhen.formatted(38))).as("at the door").isEqualTo(true);
        assertThat(browser.evaluate(shadedWhen.formatted(1.2)))
                .as("at full speed")
                .isEqualTo(false);

        browser.find("#events li:nth-child(" + (browser.texts("#events b").indexOf("Waiting") + 1) + ") button")
                .click();
        assertThat(browser.text("#status")).contains("the way is shut");
    }

    @Test
    void layersSwitchAndTheMapZoomsAndPans() throws IOException {
        openReplay("drive");
        long disc = browser.pixels("#map", "hidden");
        String scale = browser.text("#scale");

        browser.find("#layer-known").sendKeys(Keys.SPACE);
        assertThat(browser.colourAt(KNOWN.x(), KNOWN.y())).isNotEqualTo(colour("known"));

        browser.find("#zoom-in").click();
        assertThat(browser.pixels("#map", "hidden")).isBetween(2 * disc, 3 * disc);
        browser.act().dragAndDropBy(browser.find("#map"), 400, 0).perform();
        assertThat(browser.pixels("#map", "hidden")).as("dragged out of view").isZero();

        browser.find("#map").sendKeys("++");
        assertThat(browser.text("#scale")).isNotEqualTo(scale);
        browser.find("#map").sendKeys("0");
        assertThat(browser.pixels("#map", "hidden")).isEqualTo(disc);
    }

    @Test
    void markupInNamesAndMessagesStaysTextAndFitsAPhone() throws IOException {
        browser.open(saved(new ScriptedDrive(MARKUP).finish().html()), 360, 740);

        assertThat(browser.text("#outcome")).isEqualTo("Goal reached");
        assertThat(browser.texts("#name, #message, #events li:nth-child(3) .faint"))
                .containsExactly(MARKUP, MARKUP, MARKUP);
        assertThat(browser.evaluate("document.title")).isEqualTo(MARKUP + " - Sightline");
        assertThat(browser.texts("img")).isEmpty();
        assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        assertThat(browser.colourAt(KNOWN.x(), KNOWN.y())).isEqualTo(colour("known"));
    }

    @Test
    void aFailedPlanShowsItsReasonAndItsTree() throws IOException {
        PlanResult failed = PlanResult.noPath("Walled in.", ScriptedDrive.tree());
        browser.open(saved(RunReportTest.planReport(failed, Outcome.NO_PATH).html()));

        assertThat(browser.texts("#outcome, #message")).containsExactly("No path", "Walled in.");
        assertThat(browser.find("#transport").isDisplayed()).isFalse();
        assertThat(browser.colourAt(4, 5)).as("the node nearest the goal").isEqualTo(colour("ink"));
        String withTree = browser.colourAt(2.5, 5);
        browser.find("#layer-tree").click();
        assertThat(browser.colourAt(2.5, 5)).isEqualTo(colour("paper")).isNotEqualTo(withTree);
    }

    @Test
    void theLiveViewFollowsTheMissionAndOutlivesItsServer() throws IOException {
        ScriptedDrive drive = new ScriptedDrive(MARKUP);
        try (LiveView view = new LiveView(drive.recorder, 0)) {
            browser.open(view.address());
            assertThat(browser.texts("#outcome, #name")).containsExactly("Live", MARKUP);

            drive.driveUntil(2);
            browser.waitUntil(() -> browser.text("#time").equals("2.0 / 2.0 s"));
            assertThat(browser.colourAt(HIDDEN.x(), HIDDEN.y())).isNotEqualTo(colour("hidden"));

            drive.driveUntil(5);
            browser.waitUntil(() -> browser.text("#time").equals("5.0 / 5.0 s"));
            assertThat(browser.colourAt(HIDDEN.x(), HIDDEN.y())).isEqualTo(colour("hidden"));

            browser.find("#scrub").sendKeys(Keys.HOME);
            drive.driveUntil(6);
            browser.waitUntil(() -> browser.text("#time").equals("0.0 / 6.0 s"));
            assertThat(browser.colourAt(6, 1)).isEqualTo(colour("unseen"));

            browser.find("#play").click();
            assertThat(browser.text("#status")).isEqualTo("Backup stop: " + MARKUP);

            view.finish(drive.finish());
            browser.waitUntil(() -> browser.text("#outcome").equals("Goal reached"));
        }
        assertThat(browser.text("#time")).isEqualTo("8.0 / 8.0 s");
        assertThat(browser.colourAt(BLIND_SPOT.x(), BLIND_SPOT.y())).isEqualTo(colour("blind"));
    }

    @Test
    void aLiveViewSaysWhenItsServerHasGone() throws IOException {
        try (LiveView view = new LiveView(new ScriptedDrive("drive").driveUntil(2).recorder, 0)) {
            browser.open(view.address());
        }
        browser.waitUntil(() -> browser.text("#outcome").equals("Connection lost"));
        assertThat(browser.text("#stale")).startsWith("Not live");

        assertThat(browser.errors()).singleElement().asString().contains("net::ERR_");
    }

    @Test
    void aRealRunIsWatchedLiveAndThenReplayedFromItsFile() {
        Path out = folder.resolve("out");
        BackgroundCommand run = new BackgroundCommand(
                "run", BackgroundCommand.BLIND_CORNER, "--set", "name='" + MARKUP + "'", "--out", out, "--watch");
        browser.open(run.watchAddress());
        assertThat(browser.texts("#outcome, #name")).containsExactly("Live", MARKUP);
        browser.waitUntil(() -> browser.pixels("#map", "hidden") > 0);
        assertThat(run.status()).isZero();
        browser.waitUntil(() -> browser.text("#outcome").equals("Goal reached"));
        String end = browser.text("#time");

        browser.open(out.resolve("report.html").toUri());
        assertThat(browser.texts("#outcome, #name, #time")).containsExactly("Goal reached", MARKUP, end);
        assertThat(browser.colourAt(5.2, 4.2)).isEqualTo(colour("hidden"));
        long seenAtTheEnd = browser.pixels("#map", "seen");
        browser.find("#scrub").sendKeys(Keys.HOME);
        assertThat(browser.pixels("#map", "hidden")).isZero();
        assertThat(browser.pixels("#map", "seen")).isBetween(1L, seenAtTheEnd / 4);
    }

    @Test
    void aMapIsDrawnTheRightWayUpAtItsOrigin() throws IOException {
        BitSet occupied = new BitSet();
        BitSet unknown = new BitSet();
        occupied.set(2);
        unknown.set(3);
        // Turned a quarter to the left about (8, 1): its columns run north and its rows west.
        var grid = new OccupancyGrid(3, 2, 1, Pose.fromDegrees(8, 1, 90), occupied, unknown);
        var scene = new Scene(
                "map",
                "",
                ScriptedDrive.CONTEXT,
                new Bounds(0, 0, 10, 6),
                List.of(new GridShape(grid, true)),
                List.of(),
                List.of());
        RunOutcome ending = new RunOutcome(Outcome.FAULT, "No link.", List.of());
        browser.open(saved(RunReport.of(new Recorder(scene, List.of()), ending, Optional.empty())
                .html()));

        assertThat(browser.colourAt(7.5, 3.5)).isEqualTo(colour("known"));
        assertThat(browser.colourAt(6.5, 1.5)).isEqualTo(colour("unmapped"));
        assertThat(browser.colourAt(7.5, 1.5)).isEqualTo(colour("paper"));
    }

    @Test
    void theCampaignPageHasIntervalsDistributionsAndReplayCommands() throws IOException {
        var groups = List.of(CampaignReportTest.group("safe", 100, 0), CampaignReportTest.group(MARKUP, 100, 60));
        browser.open(saved(new CampaignReport(MARKUP, "", List.of("stack"), groups).html()));

        assertThat(browser.text("#name")).isEqualTo(MARKUP);
        assertThat(browser.texts("#rates tbody tr:first-child > *"))
                .containsExactly("safe", "100", "0% 0 of 100\nbelow 3.6%");
        assertThat(browser.texts("#medians tbody tr:first-child > *")).containsExactly("safe", "100", "25");
        assertThat(browser.text("#rates tbody tr:last-child")).contains(MARKUP, "60 of 100", "30 to 63.6%");
        assertThat(browser.texts("#distributions .box")).hasSize(2);
        assertThat(browser.texts("#failures li")).hasSize(50);

        browser.find("#filter").sendKeys("seed 57");
        assertThat(browser.texts("#failures code"))
                .containsExactly(groups.get(1).failures().get(56).command());
        assertThat(browser.texts("img")).isEmpty();
    }

    private void openReplay(String words) throws IOException {
        browser.open(saved(new ScriptedDrive(words).finish().html()));
    }

    private URI saved(String page) throws IOException {
        return Files.writeString(folder.resolve("report.html"), page).toUri();
    }
}
