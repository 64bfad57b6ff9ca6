package dev.sightline.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects errors and warnings, so that the user hears of all at once. */
public final class Problems {
    /** More errors than this come from a wrong file, not from slips, and the search stops. */
    public static final int MAX_ERRORS = 100;

    private final Set<Problem> errors = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private @Nullable Throwable firstCause;

    public void error(Location at, String path, String message) {
        add(new Problem(at, path, message));
    }

    public void warn(Location at, String path, String message) {
        warn(new Problem(at, path, message));
    }

    public void warn(Problem warning) {
        warnings.add(warning);
    }

    /** Runs a step, and keeps its errors instead of letting them end the search for more. */
    public <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (InputException e) {
            firstCause = firstCause == null ? e.getCause() : firstCause;
            e.problems().forEach(this::add);
            return Optional.empty();
        }
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** Throws the errors, if there are any, in order of file and line. */
    public void throwErrors() {
        if (!errors.isEmpty()) {
            throw new InputException(sortedErrors(), firstCause);
        }
    }

    private void add(Problem error) {
        if (errors.size() == MAX_ERRORS) {
            List<Problem> shown = new ArrayList<>(sortedErrors());
            shown.add(new Problem(error.at().atLine(0), "", "stopped after " + MAX_ERRORS + " errors"));
            throw new InputException(shown, firstCause);
        }
        errors.add(error);
    }

    private List<Problem> sortedErrors() {
        List<String> sources =
                errors.stream().map(error -> error.at().source()).distinct().toList();
        return errors.stream()
                .sorted(Comparator.<Problem>comparingInt(
                                error -> sources.indexOf(error.at().source()))
                        .thenComparingInt(error -> error.at().line()))
                .toList();
    }
}
