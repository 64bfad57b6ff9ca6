package dev.sightline.navigator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class VigilTest {
    private static final List<Point> BIN = List.of(new Point(10, 0));

    private final Vigil vigil = new Vigil(20);

    @Test
    void patienceCountsFromTheFirstStopAtTheBlockage() {
        vigil.noticeHoldUp(new Pose(2, 0, 0), 3);
        vigil.noticeHoldUp(new Pose(8, 0, 0), 9);
        vigil.noticeHoldUp(new Pose(10, 1, 0), 16);
        vigil.noticeShut(BIN, BIN, 16);
        assertThat(vigil.hasPatience(29)).isTrue();
        assertThat(vigil.hasPatience(31)).isFalse();
    }

    @Test
    void theWaitAtOneDoorTakesNothingFromTheNext() {
        List<Point> next = List.of(new Point(12.5, 0));
        vigil.noticeShut(BIN, BIN, 0);
        vigil.noticeHoldUp(new Pose(9.6, 0, 0), 5);
        vigil.noticeShut(next, next, 20);
        assertThat(vigil.hasPatience(39)).isTrue();
    }
}
