package dev.sightline.rover.drive;

import dev.sightline.api.model.Pose;
import java.util.Locale;

/** Pieces of messages for the user. */
public final class MessageText {
    private static final int MAX_QUOTED = 160;

    private MessageText() {}

    /** A number with two decimals, in every locale. */
    public static String number(double value) {
        return String.format(Locale.ROOT, "%.2f", value).replaceFirst("^-(0\\.00)$", "$1");
    }

    /** A pose as a scenario writes it. */
    public static String pose(Pose pose) {
        return "{x: " + number(pose.x()) + ", y: " + number(pose.y()) + ", heading_deg: "
                + number(Math.toDegrees(pose.heading())) + "}";
    }

    /** What a peer said, made short and safe to print on a terminal. */
    public static String quoted(String foreign) {
        String head = foreign.length() > MAX_QUOTED ? foreign.substring(0, MAX_QUOTED) + "..." : foreign;
        return '"' + head.replaceAll("\\p{Cc}", " ") + '"';
    }

    /** The first message in a chain of causes. */
    public static String cause(Throwable failure) {
        for (Throwable at = failure; at != null; at = at.getCause()) {
            if (at.getMessage() != null) {
                return at.getMessage();
            }
        }
        return failure.getClass().getSimpleName();
    }
}
