package dev.sightline.serve;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.serve.OrderTimes.Sent;
import org.junit.jupiter.api.Test;

class OrderTimesTest {
    private final OrderTimes times = new OrderTimes();

    @Test
    void aStopOverrulesEveryGoalThatWasSentBeforeIt() {
        times.noticeStop(10);

        assertThatThrownBy(() -> times.check(new Sent(9.9, true), 10.1)).hasMessageContaining("a stop has come");
        assertThatThrownBy(() -> times.check(new Sent(9.9, false), 10.1)).hasMessageContaining("a stop has come");
        assertThatNoException().isThrownBy(() -> times.check(new Sent(10.1, true), 10.2));
    }

    @Test
    void onlyADatedGoalLosesToALaterOneOrToItsAge() {
        times.noticeGoal(new Sent(10, false));

        assertThatThrownBy(() -> times.check(new Sent(9, true), 11)).hasMessageContaining("another goal has come");
        assertThatThrownBy(() -> times.check(new Sent(11, true), 17)).hasMessageContaining("6.0 s on its way");
        assertThatNoException().isThrownBy(() -> times.check(new Sent(9, false), 17));
        assertThatNoException().isThrownBy(() -> times.check(new Sent(9.99, true), 11));
    }
}
