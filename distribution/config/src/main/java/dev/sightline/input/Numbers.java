package dev.sightline.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decimal numbers as files write them, the same in every locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d{1,3})?");
    private static final int MAX_LENGTH = 100;
    private static final char TYPOGRAPHIC_MINUS = '\u2212';

    private Numbers() {}

    /** The number that a text spells, if it is a finite one. */
    public static Optional<BigDecimal> parse(String text) {
        String plain = text.replace('\u00a0', ' ').strip().replace(TYPOGRAPHIC_MINUS, '-');
        if (plain.length() > MAX_LENGTH || !DECIMAL.matcher(plain).matches()) {
            return Optional.empty();
        }
        return Optional.of(new BigDecimal(plain)).filter(number -> Double.isFinite(number.doubleValue()));
    }

    /** A finite number with no exponent and no trailing zeros. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** A number rounded for a message. */
    public static String brief(double number) {
        return Double.isFinite(number) ? plain(round(number, 3)) : String.valueOf(number);
    }

    /** A finite number rounded to so many decimals. */
    public static double round(double number, int decimals) {
        return BigDecimal.valueOf(number)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
