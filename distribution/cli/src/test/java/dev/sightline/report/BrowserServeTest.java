package dev.sightline.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.fixtures.ServeProcess;
import dev.sightline.fixtures.Workspace;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

/** The page of {@code serve} in headless Chromium, when the network or the server lets it down. */
@Timeout(300)
class BrowserServeTest {
    /** A door at x = 4 is shut for good. */
    private static final String HALL = """
            world:
              bounds: [0, 0, 8, 2]
              hidden: [{type: polygon, points: [[4, 0], [4.05, 0], [4.05, 2], [4, 2]]}]
            robot: {radius: 0.25, max_speed: 1, max_accel: 1.5, max_yaw_rate: 1.5}
            sensor: {fov_deg: 87, range: 5}
            mission: {start: {x: 1, y: 1, heading_deg: 0}}
            """;

    private static Browser browser;

    private final Workspace files;

    BrowserServeTest(@TempDir Path folder) {
        files = new Workspace(folder);
    }

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void onlyRequestsHaveFailed() {
        browser.open(URI.create("about:blank"));
        assertThat(browser.errors()).allMatch(error -> error.contains("Failed to load resource"));
    }

    private ServeProcess serve(String name, int port) throws Exception {
        return new ServeProcess(
                files.folder().resolve("console"),
                List.of(
                        files.write(name + ".yaml", HALL).toString(),
                        "--port=" + port,
                        "--out=" + files.folder().resolve("logs")));
    }

    private static void await(String selector, String words) {
        browser.waitUntil(() -> browser.text(selector).contains(words));
    }

    private static void openReady(URI page, int width, int height) {
        browser.open(page, width, height);
        await("#outcome", "Ready");
    }

    @Test
    void aStopPassesUnansweredGoalsAndOverrulesThem() throws Exception {
        try (var serve = serve("hall", 0);
                var network = new HoldingProxy(serve.page())) {
            openReady(network.page(), 1366, 768);
            for (Runnable stop : List.<Runnable>of(
                    () -> browser.find("#stop").click(),
                    () -> browser.act().sendKeys(Keys.ESCAPE).perform())) {
                List<HoldingProxy.Held> goals = network.hold("/api/goal");
                List<HoldingProxy.Held> stops = network.hold("/api/stop");
                // More than a browser has connections to one server.
                for (int click = 1; click <= 7; click++) {
                    int sent = click;
                    browser.clickAt(3, 1);
                    browser.waitUntil(() -> goals.size() == sent);
                }
                stop.run();
                browser.waitUntil(() -> !stops.isEmpty());
                network.pass("/api/stop");
                stops.forEach(HoldingProxy.Held::deliver);
                await("#hint", "Click the map");

                assertThat(goals).allSatisfy(goal -> assertThat(goal.deliver()).contains("a stop has come since"));
                network.pass("/api/goal");
            }
            assertThat(serve.status().path("route").asInt()).isZero();

            List<HoldingProxy.Held> goals = network.hold("/api/goal");
            browser.clickAt(3, 1);
            browser.waitUntil(() -> goals.size() == 1);
            network.pass("/api/goal");
            browser.clickAt(2, 1);
            serve.await(status -> status.path("route").asInt() == 1);
            assertThat(goals.get(0).deliver()).contains("another goal has come since");
        }
    }

    @Test
    void aStopThatIsLostIsToldOfAndSentAgain() throws Exception {
        try (var serve = serve("hall", 0);
                var network = new HoldingProxy(serve.page())) {
            openReady(network.page(), 1366, 768);
            serve.command("goal", "{\"x\": 2, \"y\": 1, \"waypoints\": [{\"x\": 1.2, \"y\": 1, \"wait\": 100}]}");
            await("#message", "aiting at waypoint 1");

            network.hold("/api/stop");
            browser.find("#stop").click();
            await("#hint", "The stop is not confirmed");
            browser.clickAt(3, 1);

            network.pass("/api/stop");
            await("#outcome", "Stopped");
            await("#hint", "Click the map");
            assertThat(serve.status().path("route").asInt())
                    .as("no goal while a stop is open")
                    .isEqualTo(1);
        }
    }

    @Test
    void aRestartShowsTheNewStateAndThatTheTokenIsStale() throws Exception {
        int port;
        try (var first = serve("first", 0)) {
            port = first.page().getPort();
            openReady(first.page(), 1366, 768);
            browser.clickAt(2.5, 1);
            await("#outcome", "Goal reached");
        }
        await("#outcome", "Connection lost");

        try (var second = serve("second", port)) {
            await("#hint", "serve was restarted");
            await("#place", "(1.00, 1.00)");
            assertThat(browser.texts("#outcome, #name")).containsExactly("Ready", "second");
            assertThat(browser.text("#events")).doesNotContain("route 1");
            assertThat(browser.find("#stop").isEnabled()).isFalse();

            browser.open(second.page());
            await("#hint", "Click the map");
            assertThat(browser.find("#stop").isEnabled()).isTrue();
        }
    }

    @Test
    void aFrozenServerAndAFrozenViewAreMarked() throws Exception {
        try (var serve = serve("hall", 0)) {
            openReady(serve.page(), 1366, 768);
            browser.waitUntil(() -> browser.find("#plots").isDisplayed());
            assertThat(browser.evaluate("STATUS_MILLIS + LOST_MILLIS < 2000")).isEqualTo(true);
            // No request fails, so only the missing answer can tell.
            browser.evaluate("void (AbortSignal.timeout = () => undefined)");

            signal(serve, "-STOP");
            await("#outcome", "Connection lost");
            await("#stale", "Not live: connection lost");
            signal(serve, "-CONT");
            await("#outcome", "Ready");
            browser.waitUntil(() -> !browser.find("#stale").isDisplayed());

            for (Runnable freeze : List.<Runnable>of(
                    () -> browser.find("#map").sendKeys(Keys.SPACE),
                    () -> browser.find("#plot-speed .chart").click())) {
                freeze.run();
                await("#stale", "Not live: view frozen");
                browser.find("#stale").click();
                browser.waitUntil(() -> !browser.find("#stale").isDisplayed());
            }
            assertThat(serve.status().path("route").asInt()).isZero();
        }
    }

    private static void signal(ServeProcess serve, String signal) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill " + signal + " " + serve.process().pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    void onAPhoneTheWordsAreWholeTheMapStaysAndStopIsInSight() throws Exception {
        try (var serve = serve("hall", 0)) {
            openReady(serve.page(), 390, 700);
            Rectangle map = browser.find("#map").getRect();
            Rectangle stop = browser.find("#stop").getRect();

            browser.clickAt(4, 3);
            await("#hint", "The goal was not taken");
            assertThat(browser.find("#map").getRect()).isEqualTo(map);
            assertInSight("#hint");

            browser.clickAt(7, 1);
            await("#message", "the way is shut");
            await("#status", "the way is shut");
            assertThat(browser.find("#map").getRect()).isEqualTo(map);
            assertThat(browser.find("#stop").getRect()).isEqualTo(stop);
            assertInSight("#message");

            browser.evaluate("void scrollTo(0, document.body.scrollHeight)");
            assertThat(browser.evaluate("scrollY > 300")).isEqualTo(true);
            assertInSight("#stop");
        }
    }

    /** Its top and its bottom are on the screen, and neither clipped nor covered. */
    private static void assertInSight(String selector) {
        assertThat(browser.evaluate("""
                        (() => {
                          const it = document.querySelector("%s");
                          const { left, width, top, bottom } = it.getBoundingClientRect();
                          return it.scrollHeight <= it.clientHeight + 1
                            && [top + 2, bottom - 2].every((y) => document.elementFromPoint(left + width / 2, y) === it);
                        })()""".formatted(selector))).as(selector).isEqualTo(true);
    }
}
