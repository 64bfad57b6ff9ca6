package dev.sightline.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTextTest {
    @ParameterizedTest
    @CsvSource({
        "0, 3, 0",
        "-0.0004, 3, 0",
        "-0.0506, 3, -0.051",
        "1.5, 3, 1.5",
        "100, 3, 100",
        "9.9996, 3, 10",
        "20.005, 3, 20.005",
        "1234.5, 0, 1235",
        "0.000001, 6, 0.000001"
    })
    void decimalsAreRoundedAndHaveNoTrailingZeros(double number, int decimals, String expected) {
        assertThat(PageText.decimal(number, decimals)).isEqualTo(expected);
    }
}
