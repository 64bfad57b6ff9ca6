package dev.sightline.campaign.results;

import dev.sightline.campaign.design.Column;
import dev.sightline.report.CampaignReport;
import java.nio.file.Path;
import java.util.List;

/** Fills the campaign's {@code report.html}. */
public final class ReportPage {
    private ReportPage() {}

    /** The page of the campaign in a folder. */
    public static String html(Results results, Path folder) {
        String replay = "sightline replay "
                + shellWord(folder.toAbsolutePath().normalize().toString()) + " ";
        return new CampaignReport(
                        results.campaign().name(),
                        results.coverage(),
                        results.campaign().varied(),
                        results.groups().stream()
                                .map(group -> group(group, results, replay))
                                .toList())
                .html();
    }

    private static CampaignReport.Group group(GroupSummary group, Results results, String replay) {
        List<CampaignReport.Rate> rates = group.rates().entrySet().stream()
                .map(entry -> rate(entry.getKey(), entry.getValue()))
                .toList();
        List<CampaignReport.Failure> failures = group.firstFailures().stream()
                .map(row -> new CampaignReport.Failure(
                        results.campaign().seedOf(row.run()),
                        row.outcome(),
                        row.text(Column.MESSAGE),
                        replay + row.run()))
                .toList();
        return new CampaignReport.Group(
                List.copyOf(group.values().values()),
                group.runs(),
                rates,
                List.copyOf(group.spreads().values()),
                group.failed(),
                failures);
    }

    private static CampaignReport.Rate rate(CountedEvent rate, Proportion seen) {
        return new CampaignReport.Rate(rate.title(), seen.count(), seen.total(), seen.low(), seen.high());
    }

    private static String shellWord(String word) {
        return word.matches("[\\w./:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
