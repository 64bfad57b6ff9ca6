package dev.sightline.input;

/**
 * A mistake in the input, or a doubt about it.
 *
 * @param at where it was written
 * @param path the key path, such as {@code world.known[2].radius}; may be empty
 * @param message what is wrong and what was expected
 */
public record Problem(Location at, String path, String message) {
    private static final int MAX_QUOTED = 60;

    /** A user's text in quotes, cut to fit a message. */
    public static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }

    /** One line, with no control character that a terminal would obey. */
    @Override
    public String toString() {
        return (at + ": " + (path.isEmpty() ? "" : path + ": ") + message).replaceAll("\\p{Cc}", " ");
    }
}
