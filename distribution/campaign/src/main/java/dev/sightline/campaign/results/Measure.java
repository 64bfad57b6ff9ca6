package dev.sightline.campaign.results;

import dev.sightline.campaign.design.Column;
import dev.sightline.campaign.design.Manifest;
import java.util.Arrays;
import java.util.List;

/** The columns whose spread is summed up in each group. */
enum Measure {
    PLAN_TIME(Column.PLAN_MS, "planning", "ms"),
    PLAN_LENGTH(Column.PLAN_LENGTH_M, "plan length", "m"),
    TREE_NODES(Column.TREE_NODES, "tree nodes", ""),
    TIME(Column.TIME_S, "time to goal", "s"),
    LENGTH(Column.LENGTH_M, "way to goal", "m"),
    CLEARANCE(Column.MIN_CLEARANCE_M, "least clearance", "m"),
    BLIND_AREA(Column.BLIND_AREA_M2, "blind area", "m\u00b2"),
    REPLANS(Column.REPLANS, "replans", ""),
    CONTROL(Column.CONTROL_P99_MS, "control cycle p99", "ms");

    final Column column;
    final String title;
    final String unit;

    Measure(Column column, String title, String unit) {
        this.column = column;
        this.title = title;
        this.unit = unit;
    }

    static List<Measure> of(Manifest campaign) {
        List<Column> columns = Column.of(campaign);
        return Arrays.stream(values())
                .filter(measure -> columns.contains(measure.column))
                .toList();
    }

    /** A run's value, or NaN. Time and way count only if it arrived, so that an early crash cannot look quick. */
    double valueOf(RunRecord row) {
        boolean counts = switch (this) {
            case PLAN_TIME, TREE_NODES -> !row.outcome().equals("fault");
            case TIME, LENGTH -> row.isSuccess();
            default -> row.hasPlan();
        };
        return counts ? row.number(column) : Double.NaN;
    }
}
