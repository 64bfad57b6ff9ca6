package dev.sightline.doctor;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.link.BackendFault;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import org.junit.jupiter.api.Test;

class TwistCheckTest {
    /** A base that gains 0.3 m/s each second up to 0.4 m/s. */
    private static void drive(boolean echoesItsCommand) {
        var check = new TwistCheck(Noise.NONE);
        double x = 0;
        for (int cycle = 0; cycle < 60; cycle++) {
            double speed = Math.min(0.4, 0.3 * cycle * 0.05);
            x += speed * 0.05;
            check.observe(cycle * 0.05, new Pose(x, 0, 0), echoesItsCommand ? 0.4 : speed);
        }
    }

    @Test
    void aTwistThatIsOnlyTheCommandIsFoundOut() {
        drive(false);
        assertThatThrownBy(() -> drive(true))
                .isInstanceOf(BackendFault.class)
                .hasMessageContaining("the twist must be measured");
    }
}
