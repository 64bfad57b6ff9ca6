package dev.sightline.campaign.results;

import dev.sightline.campaign.design.Column;
import dev.sightline.campaign.design.Manifest;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What is counted in each group. */
public enum CountedEvent {
    PATH_FOUND,
    REACHED,
    COLLISION,
    QP_INFEASIBLE,
    /** What Kim and Panagou count as a collision. */
    COLLISION_OR_INFEASIBLE,
    BACKUP_STOP,
    /** The body swept ground that the sensor had not seen. */
    BLIND,
    MOVER_CONTACT,
    AT_FAULT_CONTACT,
    FAULT;

    static List<CountedEvent> of(Manifest campaign) {
        return campaign.planOnly()
                ? List.of(PATH_FOUND, FAULT)
                : Stream.of(values())
                        .filter(event -> campaign.hasMovers() || (event != MOVER_CONTACT && event != AT_FAULT_CONTACT))
                        .toList();
    }

    /** Mishaps on the way are counted among the runs that had a path, so that finding none cannot look safe. */
    boolean considers(RunRecord row) {
        return switch (this) {
            case PATH_FOUND, REACHED, FAULT -> true;
            case COLLISION,
                    QP_INFEASIBLE,
                    COLLISION_OR_INFEASIBLE,
                    BACKUP_STOP,
                    BLIND,
                    MOVER_CONTACT,
                    AT_FAULT_CONTACT -> row.hasPlan() || row.number(Column.LENGTH_M) > 0;
        };
    }

    boolean counts(RunRecord row) {
        return switch (this) {
            case PATH_FOUND -> row.hasPlan();
            case REACHED, COLLISION, FAULT -> row.outcome().equals(key());
            case QP_INFEASIBLE -> row.number(Column.QP_INFEASIBLE) > 0;
            case COLLISION_OR_INFEASIBLE -> COLLISION.counts(row) || QP_INFEASIBLE.counts(row);
            case BACKUP_STOP -> row.number(Column.BACKUP_STOPS) > 0;
            case BLIND -> row.number(Column.BLIND_AREA_M2) > 0;
            case MOVER_CONTACT -> row.number(Column.MOVER_CONTACTS) > 0;
            case AT_FAULT_CONTACT -> row.number(Column.AT_FAULT_CONTACTS) > 0;
        };
    }

    /** The name in {@code summary.json}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String title() {
        return key().replace('_', ' ').replace("qp", "QP");
    }
}
