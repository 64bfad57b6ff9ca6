package dev.sightline.rover.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.link.BackendFault;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    @Test
    void shortDropoutsDoNotAddUpButALongOneEndsTheMission() {
        Watchdog watchdog = new Watchdog(now -> now == 3 ? Optional.empty() : Optional.of("the pose is stale"), 3);
        assertThat(watchdog.check(0)).contains("the pose is stale");
        assertThat(watchdog.check(2.9)).isPresent();
        assertThat(watchdog.check(3)).isEmpty();
        assertThat(watchdog.check(4)).isPresent();
        assertThat(watchdog.check(6.9)).isPresent();
        assertThatThrownBy(() -> watchdog.check(7.1))
                .isInstanceOf(BackendFault.class)
                .hasMessageStartingWith("the pose is stale");
    }
}
