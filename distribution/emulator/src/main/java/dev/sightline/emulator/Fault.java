package dev.sightline.emulator;

import dev.sightline.api.SetupException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A fault to inject.
 *
 * @param after s from the rover's first motion; negative infinity for a fault that is there from the outset
 * @param lasting s
 */
record Fault(Kind kind, double after, double lasting) {
    private static final Pattern FORM =
            Pattern.compile("([a-z0-9-]+)(?:@(\\d+(?:\\.\\d+)?)(?:\\+(\\d+(?:\\.\\d+)?))?)?");

    /** What goes wrong. */
    enum Kind {
        STALE_POSE,
        STALE_SCAN,
        NAN_POSE,
        NAN_SCAN,
        POSE_JUMP,
        /** The rover's messages are lost, but commands still reach it. */
        SILENCE,
        /** Nothing passes either way, and connections are cut. */
        LINK_LOSS,
        /** Malformed and oversized messages come between the good ones. */
        GARBAGE,
        /** The sensor covers half the opening that the scenario claims. */
        NARROW_VIEW,
        /** The operator switches to HOLD. */
        MODE_CHANGE,
        /** The first try of every command is lost. */
        LOST_COMMANDS,
        PX4;

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        boolean needsMavlink() {
            return this == MODE_CHANGE || this == LOST_COMMANDS || this == PX4;
        }
    }

    /** Reads {@code KIND}, {@code KIND@AFTER} or {@code KIND@AFTER+LASTING}. */
    static Fault parse(String text) {
        Matcher parts = FORM.matcher(text);
        for (Kind kind : Kind.values()) {
            if (parts.matches() && kind.label().equals(parts.group(1))) {
                return new Fault(
                        kind,
                        parts.group(2) == null ? Double.NEGATIVE_INFINITY : Double.parseDouble(parts.group(2)),
                        parts.group(3) == null ? Double.POSITIVE_INFINITY : Double.parseDouble(parts.group(3)));
            }
        }
        throw new SetupException("--fault '" + text + "' is not KIND, KIND@AFTER or KIND@AFTER+LASTING; the kinds are "
                + Arrays.stream(Kind.values()).map(Kind::label).collect(Collectors.joining(", ")));
    }

    /** {@code sinceMotion} is negative infinity until the rover has moved. */
    boolean isActive(double sinceMotion) {
        return after == Double.NEGATIVE_INFINITY || (sinceMotion >= after && sinceMotion < after + lasting);
    }
}
