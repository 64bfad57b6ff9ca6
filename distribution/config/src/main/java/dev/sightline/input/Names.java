package dev.sightline.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Helps with a name that is not known. */
public final class Names {
    private static final int MAX_COMPARED = 64;

    private Names() {}

    /** Such as {@code unknown key 'rnage'; did you mean 'range'? Expected one of: fov_deg, range}. */
    public static String unknown(String what, String name, Collection<String> known) {
        String opening = "unknown " + what + " " + Problem.quote(name);
        if (known.isEmpty()) {
            return opening + "; none is expected here";
        }
        return opening
                + nearest(name, known)
                        .map(near -> "; did you mean '" + near + "'?")
                        .orElse(".") + " Expected one of: " + String.join(", ", known);
    }

    private static Optional<String> nearest(String name, Collection<String> known) {
        if (name.length() > MAX_COMPARED) {
            return Optional.empty();
        }
        String typed = name.toLowerCase(Locale.ROOT);
        var edits = new DamerauLevenshteinDistance();
        return known.stream()
                .filter(other -> edits.apply(typed, other) <= Math.max(1, other.length() / 3)
                        || (Math.min(typed.length(), other.length()) > 2
                                && (other.contains(typed) || typed.contains(other))))
                .min(Comparator.comparingInt(other -> edits.apply(typed, other)));
    }
}
