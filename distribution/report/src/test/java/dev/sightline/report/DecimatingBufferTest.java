package dev.sightline.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DecimatingBufferTest {
    @Test
    void whenFullItThinsEvenlyAndKeepsBothEnds() {
        DecimatingBuffer<Integer> buffer = new DecimatingBuffer<>(8);
        for (int i = 0; i < 100; i++) {
            buffer.add(i + 1, i);
        }

        assertThat(buffer.between(0, 100)).containsExactly(0, 16, 32, 48, 64, 80, 96, 99);
    }

    @Test
    void aReaderThatKeepsUpGetsEachItemOnceEvenWhileItThins() {
        DecimatingBuffer<Integer> buffer = new DecimatingBuffer<>(8);
        for (int i = 0; i < 100; i++) {
            buffer.add(i + 1, i);

            assertThat(buffer.between(i, i + 1)).isEqualTo(List.of(i));
            assertThat(buffer.between(i + 1, i + 1)).isEmpty();
        }
    }
}
