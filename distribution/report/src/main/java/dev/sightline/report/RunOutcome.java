package dev.sightline.report;

import dev.sightline.api.model.Outcome;
import java.util.List;

/**
 * How a plan or a mission ended.
 *
 * @param outcome the verdict
 * @param message its reason
 * @param facts the headline figures
 */
public record RunOutcome(Outcome outcome, String message, List<Fact> facts) {
    public RunOutcome {
        facts = List.copyOf(facts);
    }

    /** A named figure; the unit may be empty. A page shows them all, a figure only those marked. */
    public record Fact(String name, double value, String unit, boolean inFigure) {}
}
