package dev.sightline.report;

import java.math.BigDecimal;
import java.util.Locale;

/** Numbers and users' words, as pages and figures write them. */
final class Text {
    private Text() {}

    /** A finite number, rounded, with no trailing zeros and a point in every locale. */
    static String decimal(double number, int decimals) {
        long units = Math.round(number * Math.pow(10, decimals));
        int scale = decimals;
        while (scale > 0 && units % 10 == 0) {
            units /= 10;
            scale--;
        }
        return BigDecimal.valueOf(units, scale).toString();
    }

    /** Three significant digits, but never fewer than the whole part has. */
    static String rounded(double number) {
        int wholeDigits = number == 0 ? 1 : 1 + (int) Math.floor(Math.log10(Math.abs(number)));
        return decimal(number, Math.max(0, Math.min(6, 3 - wholeDigits)));
    }

    /** A constant's name as files have it, such as {@code no_path}. */
    static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** {@code no_path} as "No path". */
    static String inWords(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1).replace('_', ' ');
    }

    /** Text for an HTML or XML element. Characters that XML forbids become spaces. */
    static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            boolean forbidden = c < ' ' || c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE;
            switch (c) {
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '&' -> safe.append("&amp;");
                default -> safe.appendCodePoint(forbidden ? ' ' : c);
            }
        }
        return safe.toString();
    }
}
