package dev.sightline.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sightline.report.CampaignReport.Distribution;
import dev.sightline.report.CampaignReport.Failure;
import dev.sightline.report.CampaignReport.Group;
import dev.sightline.report.CampaignReport.Rate;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CampaignReportTest {
    static final String MARKUP = "</script><!-- <img src=x onerror=console.error(1)> & \"Büro\"";

    @Test
    void quantilesInterpolateAndSkipMissingValues() {
        Distribution spread = Distribution.of("Time", "s", 4, Double.NaN, 1, 2, 3);

        assertThat(spread.count()).isEqualTo(4);
        assertThat(spread.quantiles()).hasSize(21).startsWith(1.0).endsWith(4.0);
        assertThat(spread.quantiles().get(10)).isEqualTo(2.5);
        assertThat(Distribution.of("Time", "s").quantiles()).isEmpty();
    }

    @Test
    void usersTextComesBackUnchangedAndIsNeverMarkup() throws IOException {
        var report = new CampaignReport(MARKUP, MARKUP, List.of(MARKUP), List.of(group(MARKUP, 10, 2)));

        assertThat(report.html()).doesNotContain("<img", "<!--");
        assertThat(read(report.html()).name()).isEqualTo(MARKUP);
    }

    @Test
    void tenThousandFailuresMakeABoundedPageThatKeepsTheRareOnes() throws IOException {
        var groups = List.of(group("common", 10_000, 10_000), group("rare", 100, 3));
        String page = new CampaignReport("study", "", List.of("stack"), groups).html();

        assertThat(page.getBytes(UTF_8).length).isLessThan(2_000_000);
        assertThat(read(page).groups()).extracting(Group::failed).containsExactly(10_000, 3);
        assertThat(read(page).groups())
                .extracting(group -> group.failures().size())
                .containsExactly(CampaignReport.MAX_LISTED - 3, 3);
    }

    static Group group(String name, int runs, int failed) {
        List<Failure> failures = IntStream.rangeClosed(1, failed)
                .mapToObj(seed -> new Failure(
                        seed,
                        "no_path",
                        "No path was found in 2000 iterations.",
                        "sightline run examples/paper-env1.yaml --set stack='" + name + "' --seed " + seed))
                .toList();
        double[] times = IntStream.range(0, runs).mapToDouble(i -> 20 + i % 11).toArray();
        double share = (double) failed / runs;
        return new Group(
                List.of(name),
                runs,
                List.of(new Rate("No path", failed, runs, share / 2, Math.min(1, share + 0.036))),
                List.of(Distribution.of("Time", "s", times)),
                failed,
                failures);
    }

    private static CampaignReport read(String page) throws IOException {
        return new ObjectMapper().readValue(Page.dataOf(page).orElseThrow(), CampaignReport.class);
    }
}
