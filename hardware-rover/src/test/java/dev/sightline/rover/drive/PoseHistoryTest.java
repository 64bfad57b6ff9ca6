package dev.sightline.rover.drive;

import static dev.sightline.rover.drive.Fixtures.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sightline.api.link.BackendFault;
import dev.sightline.api.model.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoseHistoryTest {
    /** The rover's clock is this far ahead of ours. */
    private static final double AHEAD = 1000;

    private final PoseHistory track = new PoseHistory(Fixtures.LIMITS, WallClock.CLOCK, Fixtures.context());

    private void report(double time, Pose pose) {
        track.accept(new Odometry(AHEAD + time, pose, 0, 0), time);
    }

    private void begin() {
        report(0, Pose.ORIGIN);
        track.anchor(OdometryFrame.START, Fixtures.MISSION);
    }

    @Test
    void tiesTheFirstPoseToTheStart() {
        report(0, new Pose(10, 20, Math.PI));
        track.anchor(OdometryFrame.START, Fixtures.MISSION);
        assertNear(track.toMap(new Pose(9, 20, Math.PI)), 2, 2, Math.PI / 2);
    }

    @Test
    void takesTheMapFrameOnlyNearTheStart() {
        report(0, new Pose(9, 1, 0));
        assertThatThrownBy(() -> track.anchor(OdometryFrame.MAP, Fixtures.MISSION))
                .hasMessageContaining("7.00 m from mission.start");
        report(0.1, new Pose(2.1, 1, 0));
        track.anchor(OdometryFrame.MAP, Fixtures.MISSION);
        assertNear(track.toMap(new Pose(3, 4, 1)), 3, 4, 1);
    }

    @Test
    void interpolatesTheShortWayRoundButNeverAcrossAGap() {
        report(0, new Pose(0, 0, 3.1));
        report(0.1, new Pose(0.1, 0, -3.1));
        report(0.9, new Pose(0.2, 0, -3.1));
        assertNear(track.at(AHEAD + 0.05).orElseThrow(), 0.05, 0, Math.PI);
        assertThat(track.at(AHEAD + 0.5)).isEmpty();
        assertThat(track.at(AHEAD + 1)).isEmpty();
    }

    @Test
    void aPoseThatSatInABufferIsStaleOnArrival() {
        begin();
        track.accept(new Odometry(AHEAD + 0.1, Pose.ORIGIN, 0, 0), 0.8);
        assertThat(track.trouble(0.8).orElseThrow()).contains("the pose is stale", "arrive late");
        report(0.85, Pose.ORIGIN);
        assertThat(track.trouble(0.9)).isEmpty();
    }

    @Test
    void aRepeatedStampIsNoNewPose() {
        begin();
        track.accept(new Odometry(AHEAD, Pose.ORIGIN, 0, 0), 0.4);
        assertThat(track.trouble(0.4).orElseThrow()).contains("stale", "do not advance");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-500, 500})
    void aClockThatIsSetCountsOnlyDuringTheMission(double step) {
        track.accept(new Odometry(AHEAD + step, Pose.ORIGIN, 0, 0), -0.1);
        begin();
        assertThat(track.trouble(0)).isEmpty();
        track.accept(new Odometry(AHEAD + step, Pose.ORIGIN, 0, 0), 0.4);
        assertThat(track.trouble(0.4).orElseThrow()).contains("clock has jumped");
    }

    @Test
    void followsAClockThatRunsSlow() {
        for (int second = 0; second <= 3600; second++) {
            track.accept(new Odometry(second * 0.9995, Pose.ORIGIN, 0, 0), second);
        }
        assertThat(track.trouble(3600)).isEmpty();
    }

    @Test
    void nanHoldsAtOnceUntilTheNextGoodPose() {
        begin();
        report(0.02, new Pose(Double.NaN, 0, 0));
        assertThat(track.trouble(0.02).orElseThrow()).contains("NaN");
        report(0.04, Pose.ORIGIN);
        assertThat(track.trouble(0.04)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0", "0, 0.4"})
    void aJumpIsFinal(double x, double heading) {
        begin();
        report(0.02, new Pose(x, 0, heading));
        report(0.04, new Pose(x, 0, heading));
        assertThatThrownBy(() -> track.trouble(0.04))
                .isInstanceOf(BackendFault.class)
                .hasMessageContaining("jumped");
    }

    @Test
    void motionDuringADropoutIsNoJump() {
        begin();
        track.accept(new Odometry(AHEAD + 0.1, Pose.ORIGIN, 1, 0), 0.1);
        report(1.1, new Pose(0.6, 0, 0.5));
        assertThat(track.trouble(1.1)).isEmpty();
    }
}
