package dev.sightline.rover.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.RobotState;
import org.junit.jupiter.api.Test;

class DeadReckoningTest {
    @Test
    void anOldReportIsBrakedAsTheBaseWas() {
        Context delayed =
                Context.of(Fixtures.ROBOT, Fixtures.VIEW, new Noise(0, 0, 0, 0, 0, 0.1), Fixtures.MISSION, 0.05, 1);
        DeadReckoning reckoning = new DeadReckoning(delayed, 0.3);
        reckoning.sent(new Command(1, 0), 9.8);
        reckoning.sent(Command.STOP, 10);
        // 0.1 s more at 1 m/s, then 0.1 s of braking at 2 m/s^2.
        RobotState now = reckoning.advance(new RobotState(0, 0, 0, 1), 0.2, 10.2);
        assertThat(now.speed()).isCloseTo(0.8, within(1e-6));
        assertThat(now.x()).isCloseTo(0.19, within(1e-6));
    }
}
