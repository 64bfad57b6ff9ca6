package dev.sightline.rover.ros;

import static dev.sightline.rover.ros.RepeatedGoals.Verdict.FRESH;
import static dev.sightline.rover.ros.RepeatedGoals.Verdict.LATCHED;
import static dev.sightline.rover.ros.RepeatedGoals.Verdict.REPEATED;
import static dev.sightline.rover.ros.RepeatedGoals.Verdict.STILL_REPEATED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;

class RepeatedGoalsTest {
    private static final int UNSTAMPED = 0;

    private final RepeatedGoals goals = new RepeatedGoals();
    private double odometryStamp = 1e9;
    private int seq;

    private void connectAndWait(double seconds) {
        goals.noticeConnection();
        pass(seconds);
    }

    private void pass(double seconds) {
        for (int i = 0; i < Math.round(seconds / 0.05); i++) {
            odometryStamp += 0.05;
            goals.noticeOdometry(odometryStamp);
        }
    }

    private RepeatedGoals.Verdict hear(int stamp, double x) {
        ObjectNode message = JsonNodeFactory.instance.objectNode();
        ObjectNode header = message.putObject("header").put("seq", seq++).put("frame_id", "map");
        header.putObject("stamp").put("secs", stamp).put("nsecs", 0);
        message.putObject("pose").putObject("position").put("x", x);
        return goals.judge("/goal_pose", message);
    }

    @Test
    void aStampedGoalIsFreshOnceHoweverLateItComesAgain() {
        connectAndWait(2);
        assertThat(hear(7, 4)).isEqualTo(FRESH);
        assertThat(hear(8, 4)).as("the same place, sent anew").isEqualTo(FRESH);
        pass(60);
        assertThat(hear(7, 4)).isEqualTo(REPEATED);
        connectAndWait(60);
        assertThat(hear(8, 4)).isEqualTo(REPEATED);
    }

    @Test
    void whatComesWithASubscriptionIsNotFreshThenOrLater() {
        connectAndWait(0.5);
        assertThat(goals.isSettled()).isFalse();
        assertThat(hear(7, 4)).as("from before the start").isEqualTo(LATCHED);
        pass(2);
        assertThat(goals.isSettled()).isTrue();

        connectAndWait(0);
        assertThat(hear(UNSTAMPED, 5)).as("sent while the link was down").isEqualTo(LATCHED);

        connectAndWait(3);
        assertThat(hear(7, 4)).isEqualTo(REPEATED);
        assertThat(hear(UNSTAMPED, 5)).isEqualTo(LATCHED);
        assertThat(hear(UNSTAMPED, 6)).isEqualTo(FRESH);
    }

    @Test
    void aGoalWithoutAStampCanBeSentAgainOnPurpose() {
        connectAndWait(2);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(FRESH);
        pass(2);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(FRESH);

        connectAndWait(0.1);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(LATCHED);
        pass(2);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(FRESH);

        connectAndWait(11);
        assertThat(hear(UNSTAMPED, 4)).as("a topic that does not latch").isEqualTo(FRESH);
    }

    @Test
    void aPublisherThatRepeatsItselfGivesOneOrder() {
        connectAndWait(2);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(FRESH);
        pass(1);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(REPEATED);
        connectAndWait(0.9);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(LATCHED);
        for (int second = 0; second < 30; second++) {
            pass(1);
            assertThat(hear(UNSTAMPED, 4)).isEqualTo(STILL_REPEATED);
        }
    }

    @Test
    void aClockThatIsSetSettlesNothing() {
        connectAndWait(0.1);
        odometryStamp += 3600;
        pass(0.1);
        assertThat(hear(UNSTAMPED, 4)).isEqualTo(LATCHED);
    }
}
