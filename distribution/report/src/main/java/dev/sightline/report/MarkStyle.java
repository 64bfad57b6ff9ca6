package dev.sightline.report;

import java.util.ArrayList;
import java.util.List;

/** How each thing in a figure is drawn, in the legend's order. Widths and dashes are in pixels. */
enum MarkStyle {
    KNOWN("Known obstacle", "known", 1, "none", 0, 0),
    UNMAPPED("Unknown to the map", "unmapped", 1, "none", 0, 0),
    UNDETECTED("Hidden, not detected", "hidden", 0.3, "hidden-edge", 1.2, 3),
    DETECTED("Hidden, detected", "hidden", 1, "hidden-edge", 1.2, 0),
    PIT("Drop", "ink", 0.75, "hidden", 2, 4),
    PASSABLE("Fits under or rolls over", "faint", 0.08, "faint", 1.2, 2),
    POINTS("Detected points", "ink", 1, "none", 0, 0),
    UNSEEN("Never seen", "unseen", 1, "none", 0, 0),
    CONE("Sensor's view", "cone", 0.45, "plan", 0.8, 0),
    TREE("Search tree", "none", 1, "tree", 0.6, 0),
    PLAN("First plan", "none", 1, "plan", 1.6, 6),
    BLIND("Driven over before it was seen", "blind", 1, "blind", 1.5, 0),
    COLLISION("Collision", "none", 1, "blind", 2.5, 0),
    BODY("Robot", "paper", 0.6, "ink", 1.5, 0),
    WAYPOINT("Waypoint", "goal", 0.05, "goal", 1.2, 3),
    GOAL("Goal", "goal", 0.15, "goal", 1.8, 0),
    SEEN("", "seen", 1, "none", 0, 0),
    BACKING("", "paper", 0.8, "none", 0, 0),
    CASING("", "none", 1, "ink", 4.6, 0),
    RULE("", "none", 1, "known", 1.5, 0);

    private final String legend;
    private final String fill;
    private final double fillOpacity;
    private final String stroke;
    private final double width;
    private final double dash;

    MarkStyle(String legend, String fill, double fillOpacity, String stroke, double width, double dash) {
        this.legend = legend;
        this.fill = fill;
        this.fillOpacity = fillOpacity;
        this.stroke = stroke;
        this.width = width;
        this.dash = dash;
    }

    /** Its name in the legend; empty if it has no entry. */
    String legend() {
        return legend;
    }

    boolean isLine() {
        return fill.equals("none");
    }

    /** The attributes of a path in this style, where a pixel is {@code unit} long. */
    Object[] attributes(String data, double unit) {
        List<Object> all = new ArrayList<>(List.of("class", PageText.lowerCase(this), "fill", Palette.colour(fill)));
        if (fillOpacity < 1) {
            all.addAll(List.of("fill-opacity", fillOpacity));
        }
        if (width > 0) {
            all.addAll(List.of("stroke", Palette.colour(stroke), "stroke-width", width * unit));
        }
        if (dash > 0) {
            all.addAll(List.of(
                    "stroke-dasharray",
                    PageText.decimal(dash * unit, 5) + " " + PageText.decimal(0.6 * dash * unit, 5)));
        }
        all.addAll(List.of("d", data));
        return all.toArray();
    }
}
