package dev.sightline.rover.ros;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.rover.drive.WallClock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Depth images of 640 x 480 from a 30 Hz camera, through a server that queues without limit. */
class ThrottleTest {
    private static final double MEGABITS = 640 * 480 * 16 / 1e6;
    private static final double WANTED = 1 / 15.0;

    private record Image(double stamp, double arrival) {}

    private final Throttle throttle = new Throttle(WANTED, 0.25, WallClock.CLOCK);

    /** The longest that an image waits in the last half of a minute, at a bandwidth in Mbit/s that varies with time. */
    private double longestWait(DoubleUnaryOperator bandwidth) {
        Deque<Image> queue = new ArrayDeque<>();
        Random jitter = new Random(1);
        double due = 0;
        double linkFree = 0;
        double longest = 0;
        for (int millis = 0; millis < 60_000; millis++) {
            double now = 1e-3 * millis;
            if (now >= due) {
                longest = now > 30 ? Math.max(longest, linkFree - now) : 0;
                linkFree = Math.max(now, linkFree) + MEGABITS / bandwidth.applyAsDouble(now);
                queue.addLast(new Image(100 + Math.floor(30 * now) / 30, linkFree + jitter.nextDouble(0.01)));
                due = now + throttle.interval();
            }
            while (!queue.isEmpty() && queue.getFirst().arrival() <= now) {
                throttle.observe(queue.removeFirst().stamp(), now);
            }
        }
        return longest;
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 40, 70})
    void aSlowLinkCatchesUpAndStaysWellUsed(double bandwidth) {
        assertThat(longestWait(time -> bandwidth)).isZero();
        assertThat(MEGABITS / throttle.interval()).isBetween(bandwidth / 2, bandwidth);
    }

    @Test
    void soDoesOneThatWorsensUnderWay() {
        assertThat(longestWait(time -> time < 10 ? 200 : time < 20 ? 50 : 30)).isZero();
    }

    @Test
    void aFastLinkIsLeftAloneEvenAfterAStall() {
        assertThat(longestWait(time -> time > 10 && time < 10.06 ? 5 : 200)).isZero();
        assertThat(throttle.interval()).isEqualTo(WANTED);
    }

    @Test
    void theRateComesBackAfterEachBusySpell() {
        assertThat(longestWait(time -> time < 25 && time % 20 < 2 ? 30 : 200)).isZero();
        assertThat(throttle.interval()).isEqualTo(WANTED);
    }

    @Test
    void aHopelessLinkIsNotSlowedBeyondUse() {
        assertThat(longestWait(time -> 5)).isPositive();
        assertThat(throttle.interval()).isEqualTo(0.25);
    }
}
