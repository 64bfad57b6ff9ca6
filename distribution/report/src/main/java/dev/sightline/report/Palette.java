package dev.sightline.report;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pages' colours, read from their style sheet so that figures match them. */
final class Palette {
    private static final int SPEED_STOPS = 5;
    private static final Map<String, String> COLOURS = read();

    private Palette() {}

    /** A colour by its name in palette.css, or {@code none}. */
    static String colour(String name) {
        return name.equals("none") ? name : Objects.requireNonNull(COLOURS.get(name), name);
    }

    /** The colour of a share, from 0 to 1, of the top speed. */
    static String speed(double share) {
        double position = share * (SPEED_STOPS - 1);
        int stop = Math.min(SPEED_STOPS - 2, (int) position);
        int from = Integer.decode(colour("speed-" + stop));
        int to = Integer.decode(colour("speed-" + (stop + 1)));
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int start = (from >> shift) & 0xFF;
            mixed |= (int) Math.round(start + (((to >> shift) & 0xFF) - start) * (position - stop)) << shift;
        }
        return String.format(Locale.ROOT, "#%06x", mixed);
    }

    private static Map<String, String> read() {
        Map<String, String> colours = new HashMap<>();
        Matcher entry = Pattern.compile("--([\\w-]+): (#\\p{XDigit}{6});").matcher(Page.resource("palette.css"));
        while (entry.find()) {
            colours.put(entry.group(1), entry.group(2));
        }
        return Map.copyOf(colours);
    }
}
