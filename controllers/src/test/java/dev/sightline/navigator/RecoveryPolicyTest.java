package dev.sightline.navigator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecoveryPolicyTest {
    private final List<MissionEvent> events = new ArrayList<>();

    private RecoveryPolicy policy(Robot robot, double seenRadius) {
        Context context = NavigatorScenes.context(robot, Noise.NONE, seenRadius);
        var log = new EventLog(new MissionListener() {
            @Override
            public void noted(MissionEvent event) {
                events.add(event);
            }
        });
        return new RecoveryPolicy(
                context,
                new Manoeuvres(context),
                NavigatorScenes.mapper(context).live(),
                0.1,
                log);
    }

    /** What the robot is told to do after a setback at each of some places on the x axis. */
    private static List<String> remedies(RecoveryPolicy policy, double... places) {
        List<String> remedies = new ArrayList<>();
        for (double x : places) {
            remedies.add(policy.next(0, new RobotState(x, 0, 0, 0), "held")
                    .map(RecoveryPolicyTest::describe)
                    .orElse("give up"));
        }
        return remedies;
    }

    private static String describe(Trajectory motion) {
        if (motion.size() == 1) {
            return "stand";
        }
        if (motion.speed(1) < 0) {
            return "back out";
        }
        double turned = IntStream.range(1, motion.size())
                .mapToDouble(row -> Angles.wrap(motion.heading(row) - motion.heading(row - 1)))
                .sum();
        return "turn " + Math.round(Math.toDegrees(turned));
    }

    @Test
    void aRobotThatPivotsTriesMoreEachTimeAndThenGivesUp() {
        assertThat(remedies(policy(NavigatorScenes.PIVOTING, 3), new double[7]))
                .containsExactly("stand", "turn 0", "stand", "back out", "turn 360", "stand", "give up");
        assertThat(events)
                .containsExactly(
                        new MissionEvent(0, MissionEvent.Kind.LOOK_AROUND, "looking around: held"),
                        new MissionEvent(0, MissionEvent.Kind.BACK_OUT, "backing out: held"),
                        new MissionEvent(0, MissionEvent.Kind.LOOK_AROUND, "looking around: held"));
    }

    @Test
    void aSteeredRobotBacksOutInsteadOfLooking() {
        assertThat(remedies(policy(NavigatorScenes.STEERED, 3), new double[7]))
                .containsExactly("stand", "back out", "back out", "back out", "back out", "back out", "give up");
    }

    @Test
    void withNothingSeenBehindItStandsAndClaimsNoReversal() {
        assertThat(remedies(policy(NavigatorScenes.STEERED, 0.27), 0, 0)).containsExactly("stand", "stand");
        assertThat(events).isEmpty();
    }

    @Test
    void setbacksAreCountedForEachPlace() {
        assertThat(remedies(policy(NavigatorScenes.PIVOTING, 3), 0, 1, 0.15, 1.25))
                .containsExactly("stand", "stand", "turn 0", "stand");
    }

    @Test
    void backingOutMakesNoNewPlaceUntilAPlanIsFound() {
        RecoveryPolicy policy = policy(NavigatorScenes.PIVOTING, 3);
        assertThat(remedies(policy, 0, 0, 0, 0, -0.5, -0.5, -0.5)).endsWith("back out", "turn 360", "stand", "give up");
        policy.noticePlan();
        assertThat(remedies(policy, -0.5)).containsExactly("stand");
    }

    @Test
    void aGlanceBringsBothFlanksIntoView() {
        RecoveryPolicy policy = policy(NavigatorScenes.PIVOTING, 3);
        remedies(policy, 0);
        Trajectory glance = policy.next(0, new RobotState(0, 0, 0, 0), "held").orElseThrow();
        DoubleSummaryStatistics headings =
                IntStream.range(0, glance.size()).mapToDouble(glance::heading).summaryStatistics();
        double toFlank = Math.toRadians(90 - 70 / 2.0);
        assertThat(headings.getMax()).isGreaterThan(toFlank);
        assertThat(headings.getMin()).isLessThan(-toFlank);
    }
}
