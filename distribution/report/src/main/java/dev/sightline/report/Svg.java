package dev.sightline.report;

import java.util.ArrayList;
import java.util.List;

/** Writes plain SVG: attributes only, with no style sheet or script, so that every converter draws it alike. */
final class Svg {
    /** A generous mean width of a character, as a share of the font's size. */
    static final double CHARACTER_WIDTH = 0.56;

    private final StringBuilder text = new StringBuilder();

    /** Opens an element; the attributes are names and values in turn. Users' text never goes into them. */
    Svg open(String tag, Object... attributes) {
        start(tag, attributes).append(">\n");
        return this;
    }

    Svg close(String tag) {
        text.append("</").append(tag).append(">\n");
        return this;
    }

    Svg empty(String tag, Object... attributes) {
        start(tag, attributes).append("/>\n");
        return this;
    }

    Svg text(String tag, String words, Object... attributes) {
        start(tag, attributes).append('>').append(PageText.escaped(words));
        return close(tag);
    }

    /** Draws path data, unless there is none. A unit is the length of one pixel. */
    Svg path(String data, MarkStyle mark, double unit) {
        return data.isEmpty() ? this : empty("path", mark.attributes(data, unit));
    }

    /** Path data through the points of a flat array, from one index up to another. */
    static String line(double[] xy, int from, int to) {
        StringBuilder data = new StringBuilder();
        for (int i = from; i < to; i += 2) {
            data.append(i == from ? 'M' : ' ').append(number(xy[i])).append(',').append(number(xy[i + 1]));
        }
        return data.toString();
    }

    static String line(double... xy) {
        return line(xy, 0, xy.length);
    }

    static String polygon(double... xy) {
        return xy.length == 0 ? "" : line(xy) + "Z";
    }

    static String box(double x, double y, double width, double height) {
        return line(x, y) + "h" + number(width) + "v" + number(height) + "h" + number(-width) + "Z";
    }

    /** Anticlockwise where y runs upwards, like a cone's outline, so that the two fill as their union. */
    static String disc(double x, double y, double radius) {
        String half = "a" + number(radius) + "," + number(radius) + " 0 0 1 ";
        return line(x + radius, y) + half + number(-2 * radius) + ",0" + half + number(2 * radius) + ",0Z";
    }

    static String number(double value) {
        return PageText.decimal(value, 3);
    }

    /** Breaks text into lines that fit a width. */
    static List<String> wrapped(String words, double fontSize, double width) {
        int most = (int) (width / (CHARACTER_WIDTH * fontSize));
        List<String> lines = new ArrayList<>();
        String rest = words.strip();
        while (rest.length() > most) {
            int space = rest.lastIndexOf(' ', most);
            int cut = space > 0 ? space : most;
            lines.add(rest.substring(0, cut));
            rest = rest.substring(cut).strip();
        }
        lines.add(rest);
        return lines;
    }

    private StringBuilder start(String tag, Object[] attributes) {
        text.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1] instanceof Double number ? PageText.decimal(number, 5) : attributes[i + 1];
            text.append(' ').append(attributes[i]).append("=\"").append(value).append('"');
        }
        return text;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
