package dev.sightline.report;

import static dev.sightline.report.BackgroundCommand.BLIND_CORNER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.report.ReplayData.Series;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ReportCommandsTest {
    private static final String QUICK = "--set=planner.iterations=300";

    @TempDir
    static Path folder;

    private static Path run;
    private static Path plan;

    @BeforeAll
    static void runAndPlan() {
        run = folder.resolve("run");
        plan = folder.resolve("plan");
        assertThat(new BackgroundCommand(
                                "run", BLIND_CORNER, QUICK, "--out", run, "--figure", folder.resolve("new/run.svg"))
                        .status())
                .isZero();
        assertThat(new BackgroundCommand("plan", BLIND_CORNER, QUICK, "--out", plan).status())
                .isZero();
    }

    @Test
    void aRunsPageHoldsItsTrajectoryItsBarriersAndTheSighting() throws IOException {
        ReplayData replay = RunReport.read(run.resolve("report.html")).replay();

        assertThat(replay.history().motion().t())
                .hasSize(Files.readAllLines(run.resolve("trajectory.csv")).size() - 1);
        assertThat(replay.history().series()).extracting(Series::name).containsOnlyOnce("collision-cbf");
        assertThat(replay.stage().hidden()).hasSize(1);
        assertThat(replay.verdict().sightings().get(0)).isPositive();
        assertThat(folder.resolve("new/run.svg")).content().contains("class=\"detected\"", ">blind-corner<");
    }

    @Test
    void finishedFoldersAreDrawnSideBySide() {
        Path figure = folder.resolve("both.svg");

        assertThat(new BackgroundCommand(
                                "figure", run, plan, "--title=One", "--title=Two", "--window=-1,0,8,7", "--out", figure)
                        .status())
                .isZero();
        assertThat(figure).content().contains(">One<", ">Two<", "class=\"tree\"", "class=\"detected\"");
    }

    @Test
    void watchingChangesNothing() {
        Path watched = folder.resolve("watched");
        Path unwatched = folder.resolve("unwatched");
        String brief = "--set=mission.time_limit=1";
        BackgroundCommand watching =
                new BackgroundCommand("run", BLIND_CORNER, QUICK, brief, "--out", watched, "--watch");

        assertThat(watching.watchAddress().getHost()).isEqualTo("127.0.0.1");
        assertThat(new BackgroundCommand("run", BLIND_CORNER, QUICK, brief, "--out", unwatched).status())
                .isEqualTo(watching.status());
        assertThat(watched.resolve("trajectory.csv")).hasSameBinaryContentAs(unwatched.resolve("trajectory.csv"));
    }

    @Test
    void mistakesAreNamedBeforeAnythingIsWritten() throws IOException {
        Path out = folder.resolve("never");
        Path svg = out.resolve("figure.svg");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            assertRefused(
                    "cannot serve on 127.0.0.1:",
                    "run",
                    BLIND_CORNER,
                    "--out",
                    out,
                    "--watch-port",
                    taken.getLocalPort());
        }
        assertRefused("port out of range", "run", BLIND_CORNER, "--out", out, "--watch-port=70000");
        assertRefused("ends in .svg", "run", BLIND_CORNER, "--out", out, "--figure", run.resolve("scenario.yaml"));
        assertRefused("report.html: cannot draw it: no such file", "figure", folder, "--out", svg);
        assertRefused("not the replay page", "figure", run.resolve("summary.json"), "--out", svg);
        assertRefused("one for each of the 2 runs", "figure", run, plan, "--title=One", "--out", svg);
        assertRefused("XMIN,YMIN,XMAX,YMAX", "figure", run, "--window=4,0,1,1", "--out", svg);
        assertThat(out).doesNotExist();
    }

    private static void assertRefused(String message, Object... words) {
        BackgroundCommand command = new BackgroundCommand(words);

        assertThat(command.status()).isEqualTo(2);
        assertThat(command.errors()).contains(message);
    }
}
