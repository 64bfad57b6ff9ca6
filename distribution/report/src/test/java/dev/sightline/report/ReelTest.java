package dev.sightline.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReelTest {
    @Test
    void whenFullItThinsEvenlyAndKeepsBothEnds() {
        Reel<Integer> reel = new Reel<>(8);
        for (int i = 0; i < 100; i++) {
            reel.add(i + 1, i);
        }

        assertThat(reel.between(0, 100)).containsExactly(0, 16, 32, 48, 64, 80, 96, 99);
    }

    @Test
    void aReaderThatKeepsUpGetsEachItemOnceEvenWhileItThins() {
        Reel<Integer> reel = new Reel<>(8);
        for (int i = 0; i < 100; i++) {
            reel.add(i + 1, i);

            assertThat(reel.between(i, i + 1)).isEqualTo(List.of(i));
            assertThat(reel.between(i + 1, i + 1)).isEmpty();
        }
    }
}
