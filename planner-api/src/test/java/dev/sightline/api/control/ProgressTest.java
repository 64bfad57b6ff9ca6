package dev.sightline.api.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import org.junit.jupiter.api.Test;

class ProgressTest {
    /** Drives a metre east, looks left to 0.2 rad, and turns back to 0.1 rad. */
    private final Trajectory plan = new Trajectory.Builder()
            .add(0, new RobotState(0, 0, 0, 0), 0)
            .add(1, new RobotState(0.5, 0, 0, 1), 0)
            .add(2, new RobotState(1, 0, 0, 0), 0.2)
            .add(3, new RobotState(1, 0, 0.2, 0), -0.1)
            .add(4, new RobotState(1, 0, 0.1, 0), 0)
            .build();

    @Test
    void followsThePlaceAndNeverGoesBack() {
        Progress halfway = new Progress(plan, 0).advance(new RobotState(0.6, 0.1, 0, 1));
        assertThat(halfway.row()).isEqualTo(1);
        assertThat(halfway.advance(new RobotState(0.1, 0, 0, 1)).row()).isEqualTo(1);
    }

    @Test
    void aStopIsPassedOnlyAtRest() {
        assertThat(new Progress(plan, 1).advance(new RobotState(1, 0, 0, 0.3)).row())
                .isEqualTo(1);
        assertThat(new Progress(plan, 1).advance(new RobotState(1, 0, 0, 0)).row())
                .isEqualTo(2);
    }

    @Test
    void aLookIsNotCutShortOnPassingTheFinalHeading() {
        Progress turning = new Progress(plan, 2).advance(new RobotState(1, 0, 0.1, 0));
        assertThat(turning.row()).isEqualTo(2);
        assertThat(turning.advance(new RobotState(1, 0, 0.2, 0))
                        .advance(new RobotState(1, 0, 0.1, 0))
                        .isFinished())
                .isTrue();
    }
}
