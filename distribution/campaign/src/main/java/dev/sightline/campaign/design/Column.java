package dev.sightline.campaign.design;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The fields of a row, in order: those of a run's own summary, and then the campaign's. */
public enum Column {
    VERSION(Type.INTEGER, false),
    SEED(Type.INTEGER, false),
    OUTCOME(Type.TEXT, false),
    MESSAGE(Type.TEXT, false),
    PLAN_MS(Type.REAL, false),
    PLAN_LENGTH_M(Type.REAL, false),
    TREE_NODES(Type.INTEGER, false),
    TIME_S(Type.REAL, true),
    LENGTH_M(Type.REAL, true),
    MIN_CLEARANCE_M(Type.REAL, true),
    BLIND_AREA_M2(Type.REAL, true),
    BACKUP_STOPS(Type.INTEGER, true),
    REPLANS(Type.INTEGER, true),
    QP_INFEASIBLE(Type.INTEGER, true),
    CONTROL_P99_MS(Type.REAL, true),
    CONTROL_MEDIAN_MS(Type.REAL, true),
    /** This and the next are there only if the world has movers. */
    MOVER_CONTACTS(Type.INTEGER, true),
    AT_FAULT_CONTACTS(Type.INTEGER, true),
    /** How many hidden obstacles were drawn. */
    DRAWN(Type.INTEGER, true),
    /** The wall time of the whole run. */
    RUN_MS(Type.REAL, false),
    /** The run's number in the campaign. */
    RUN(Type.INTEGER, false);

    /** What a field holds. */
    public enum Type {
        INTEGER,
        REAL,
        TEXT
    }

    private final Type type;
    private final boolean needsDriving;

    Column(Type type, boolean needsDriving) {
        this.type = type;
        this.needsDriving = needsDriving;
    }

    /** Those that a campaign's rows have. */
    public static List<Column> of(Manifest campaign) {
        return Arrays.stream(values())
                .filter(column -> !(column.needsDriving && campaign.planOnly()))
                .filter(column -> campaign.hasMovers() || (column != MOVER_CONTACTS && column != AT_FAULT_CONTACTS))
                .toList();
    }

    static boolean isName(String name) {
        return Arrays.stream(values()).anyMatch(column -> column.key().equals(name));
    }

    public Type type() {
        return type;
    }

    /** The name in files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
