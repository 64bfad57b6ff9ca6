package dev.sightline.campaign.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProportionTest {
    /** The chance of {@code count} or fewer in {@code total}. */
    private static double atMost(int count, int total, double chance) {
        double term = Math.pow(1 - chance, total);
        double sum = term;
        for (int k = 1; k <= count; k++) {
            term *= (total - k + 1.0) / k * chance / (1 - chance);
            sum += term;
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "5, 100", "50, 100", "19, 20", "1, 1000000", "30, 10000"})
    void eachEndLeavesTwoAndAHalfPercentInItsTail(int count, int total) {
        Proportion seen = Proportion.of(count, total);
        assertThat(atMost(count, total, seen.high())).isCloseTo(0.025, within(1e-4));
        assertThat(1 - atMost(count - 1, total, seen.low())).isCloseTo(0.025, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 100, 0/100 (below 3.6%)",
        "100, 100, 100/100 (above 96.4%)",
        "5, 100, 5/100 (1.6-11.3%)",
        "0, 10000, 0/10000 (below 0.037%)",
        "10000, 10000, 10000/10000 (above 99.963%)"
    })
    void noneAndAllAreShownAsBounds(int count, int total, String shown) {
        assertThat(Proportion.of(count, total)).hasToString(shown);
    }
}
