package dev.sightline.report;

import static java.util.stream.Collectors.joining;

import dev.sightline.api.world.Bounds;
import dev.sightline.report.ReplayData.Verdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A vector figure of runs side by side, at one scale, with one legend. Lengths here are in pixels. */
public final class Figure {
    private static final double PANEL_WIDTH = 440;
    private static final double LONE_PANEL_WIDTH = 640;
    private static final double MAX_MAP_HEIGHT = 560;
    private static final double GAP = 16;
    private static final double TITLE_SIZE = 15;
    private static final double TEXT_SIZE = 12;
    private static final double LINE_HEIGHT = 17;
    private static final double SWATCH_WIDTH = 26;

    /** A run, and the heading above it. */
    public record Panel(String title, RunReport report) {}

    private final List<Panel> panels;
    private final List<Bounds> windows;
    private final double panelWidth;
    private final double scale;
    private final double topSpeed;
    private final Svg body = new Svg();
    private final Set<MarkStyle> used = EnumSet.noneOf(MarkStyle.class);

    private Figure(List<Panel> panels, Optional<Bounds> window) {
        this.panels = panels;
        this.windows = panels.stream()
                .map(panel -> window.orElse(panel.report().replay().stage().bounds()))
                .toList();
        this.panelWidth = panels.size() == 1 ? LONE_PANEL_WIDTH : PANEL_WIDTH;
        this.scale = windows.stream()
                .mapToDouble(shown -> Math.min(panelWidth / shown.width(), MAX_MAP_HEIGHT / shown.height()))
                .min()
                .orElseThrow();
        this.topSpeed = panels.stream()
                .mapToDouble(panel -> panel.report().replay().stage().robot().maxSpeed())
                .max()
                .orElseThrow();
    }

    /** Draws one panel or more, each showing the window or else its whole world. */
    public static String svg(List<Panel> panels, Optional<Bounds> window) {
        return new Figure(panels, window).draw();
    }

    private String draw() {
        double mapTop = 0;
        for (int i = 0; i < panels.size(); i++) {
            mapTop = Math.max(mapTop, drawHeading(panels.get(i), left(i)));
        }
        double mapBottom = mapTop;
        for (int i = 0; i < panels.size(); i++) {
            drawMap(i, mapTop);
            mapBottom = Math.max(mapBottom, mapTop + windows.get(i).height() * scale);
        }
        double width = left(panels.size());
        double height = Math.ceil(drawLegend(mapBottom + GAP + 2, width) + GAP);
        Svg head = new Svg()
                .open(
                        "svg",
                        "xmlns",
                        "http://www.w3.org/2000/svg",
                        "width",
                        width,
                        "height",
                        height,
                        "viewBox",
                        "0 0 " + Svg.number(width) + " " + Svg.number(height),
                        "font-family",
                        "Helvetica, Arial, sans-serif",
                        "font-size",
                        TEXT_SIZE,
                        "fill",
                        Palette.colour("ink"),
                        "stroke-linejoin",
                        "round")
                .text("title", panels.stream().map(Panel::title).collect(joining(" beside ")))
                .empty("rect", "width", width, "height", height, "fill", Palette.colour("paper"));
        return head.toString() + body.close("svg");
    }

    private double left(int panel) {
        return GAP + panel * (panelWidth + GAP);
    }

    /** Returns where it ends. */
    private double drawHeading(Panel panel, double x) {
        double y = GAP / 2;
        for (String line : Svg.wrapped(panel.title(), TITLE_SIZE, panelWidth)) {
            y += LINE_HEIGHT;
            body.text("text", line, "x", x, "y", y, "font-size", TITLE_SIZE, "font-weight", "bold");
        }
        Verdict verdict = Objects.requireNonNull(panel.report().replay().verdict());
        String outcome = PageText.inWords(verdict.outcome()) + ": " + verdict.message();
        List<String> lines = new ArrayList<>(Svg.wrapped(outcome, TEXT_SIZE, panelWidth));
        String facts = verdict.facts().stream()
                .filter(RunOutcome.Fact::inFigure)
                .map(fact -> (fact.name() + " " + PageText.rounded(fact.value()) + " " + fact.unit())
                        .strip()
                        .replace(' ', '\u00a0'))
                .collect(joining(" · "));
        lines.addAll(Svg.wrapped(facts, TEXT_SIZE, panelWidth));
        for (String line : lines) {
            y += LINE_HEIGHT;
            body.text("text", line, "x", x, "y", y);
        }
        return y + GAP / 2;
    }

    private void drawMap(int panel, double top) {
        Bounds window = windows.get(panel);
        double x = left(panel);
        String frame = Svg.box(x, top, window.width() * scale, window.height() * scale);
        String placing = "matrix(%s 0 0 %s %s %s)"
                .formatted(
                        Svg.number(scale),
                        Svg.number(-scale),
                        Svg.number(x - window.minX() * scale),
                        Svg.number(top + window.maxY() * scale));
        body.open("clipPath", "id", "panel" + panel).empty("path", "d", frame).close("clipPath");
        body.open("g", "clip-path", "url(#panel" + panel + ")").open("g", "transform", placing);
        new RunDrawing(panels.get(panel).report().replay(), body, 1 / scale, used).draw(topSpeed);
        body.close("g").close("g").path(frame, MarkStyle.RULE, 0.7);

        drawScale(roundLength(window.width() / 4), x + 10, top + window.height() * scale - 10);
    }

    private void drawScale(double metres, double x, double y) {
        double length = metres * scale;
        body.path(Svg.box(x - 4, y - LINE_HEIGHT, length + 8, LINE_HEIGHT + 4), MarkStyle.BACKING, 1);
        body.path(Svg.line(x, y - 4, x, y, x + length, y, x + length, y - 4), MarkStyle.RULE, 1);
        body.text("text", PageText.rounded(metres) + " m", "x", x + length / 2, "y", y - 5, "text-anchor", "middle");
    }

    /** The greatest of 1, 2 or 5 times a power of ten that is at most a limit. */
    private static double roundLength(double limit) {
        double power = Math.pow(10, Math.floor(Math.log10(limit)));
        return power * (5 * power <= limit ? 5 : 2 * power <= limit ? 2 : 1);
    }

    /** Lays the entries out in rows, and returns the middle of the last. */
    private double drawLegend(double top, double width) {
        double x = GAP;
        double y = top;
        if (used.contains(MarkStyle.CASING)) {
            int steps = 13;
            for (int i = 0; i < steps; i++) {
                body.empty("path", "fill", Palette.speed(i / (steps - 1.0)), "d", Svg.box(x + 2 * i, y - 3, 2.5, 6));
            }
            x += drawLabel("Speed, 0 to " + PageText.rounded(topSpeed) + " m/s", x, y);
        }
        for (MarkStyle mark : used) {
            if (mark.legend().isEmpty()) {
                continue;
            }
            if (x + entryWidth(mark.legend()) > width) {
                x = GAP;
                y += LINE_HEIGHT + 3;
            }
            body.path(swatch(mark, x + SWATCH_WIDTH / 2, y), mark, 1);
            x += drawLabel(mark.legend(), x, y);
        }
        return y;
    }

    private double drawLabel(String label, double x, double y) {
        body.text("text", label, "x", x + SWATCH_WIDTH + 5, "y", y + 4);
        return entryWidth(label);
    }

    private static double entryWidth(String label) {
        return SWATCH_WIDTH + GAP + label.length() * Svg.CHARACTER_WIDTH * TEXT_SIZE;
    }

    private static String swatch(MarkStyle mark, double x, double y) {
        double half = SWATCH_WIDTH / 2;
        return switch (mark) {
            case COLLISION -> RunDrawing.cross(x, y, 5);
            case CONE -> Svg.polygon(x - 10, y, x + 8, y - 7, x + 10, y, x + 8, y + 7);
            case UNSEEN, UNMAPPED -> Svg.box(x - 10, y - 7, 20, 14);
            case BLIND, POINTS -> Svg.box(x - 3, y - 3, 6, 6);
            case BODY -> Svg.disc(x, y, 6) + Svg.line(x, y, x + 6, y);
            default -> mark.isLine() ? Svg.line(x - half, y, x + half, y) : Svg.disc(x, y, 6);
        };
    }
}
