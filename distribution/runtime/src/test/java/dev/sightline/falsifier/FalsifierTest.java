package dev.sightline.falsifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FalsifierTest {
    @Test
    void aShortSearchFindsNothing() {
        Falsifier.Tally tally = IntStream.range(0, 5)
                .parallel()
                .mapToObj(number -> Falsifier.round(number, Terrain.FLAT))
                .reduce(Falsifier.Tally::plus)
                .orElseThrow();

        assertThat(tally.violations()).isEmpty();
        assertThat(tally.driven()).as("standing still would be safe too").isGreaterThan(0.5 * tally.missions());
        assertThat(tally.leastClearance()).as("it comes close").isLessThan(0.03);
    }

    @Test
    void norDoesOneWithHeights() {
        Falsifier.Tally tally = Falsifier.round(0, Terrain.HEIGHTS);

        assertThat(tally.violations()).isEmpty();
        assertThat(tally.driven()).isGreaterThan(0.5 * tally.missions());
    }
}
