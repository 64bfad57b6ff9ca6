package dev.sightline.report;

import java.util.Locale;

/** Numbers and users' words, as pages and figures write them. */
final class PageText {
    /** A long's digits, a point and a sign. */
    static final int MAX_DIGITS = 21;

    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};

    private PageText() {}

    /** A finite number, rounded, with no trailing zeros and a point in every locale. */
    static String decimal(double number, int decimals) {
        char[] digits = new char[MAX_DIGITS];
        int start = spell(number, decimals, digits);
        return new String(digits, start, MAX_DIGITS - start);
    }

    /**
     * Writes a {@link #decimal} at the end of a buffer of {@link #MAX_DIGITS}, and returns where it starts. A page has
     * tens of thousands of numbers, and the JDK's ways to format them take long to warm up.
     */
    static int spell(double number, int decimals, char[] digits) {
        long units = Math.round(Math.abs(number) * POWERS_OF_TEN[decimals]);
        boolean negative = number < 0 && units > 0;
        int start = MAX_DIGITS;
        for (int place = -decimals; place <= 0 || units > 0; place++, units /= 10) {
            if (place == 0 && start < MAX_DIGITS) {
                digits[--start] = '.';
            }
            if (place >= 0 || start < MAX_DIGITS || units % 10 != 0) {
                digits[--start] = (char) ('0' + units % 10);
            }
        }
        if (negative) {
            digits[--start] = '-';
        }
        return start;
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
