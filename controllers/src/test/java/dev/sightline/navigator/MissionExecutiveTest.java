package dev.sightline.navigator;

import static dev.sightline.navigator.MissionState.ENDED;
import static dev.sightline.navigator.MissionState.FOLLOWING;
import static dev.sightline.navigator.MissionState.PLANNING;
import static dev.sightline.navigator.MissionState.RECOVERING;
import static dev.sightline.navigator.MissionState.REPLANNING;
import static dev.sightline.navigator.MissionState.STARTING;
import static dev.sightline.navigator.MissionState.STOPPING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.control.Decision;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each transition, with the robot placed by the test and the planner's answers scripted. */
class MissionExecutiveTest {
    private final ExecutiveRig rig = new ExecutiveRig(NavigatorScenes.PIVOTING, Noise.NONE);

    @Test
    void theFirstPlanIsAskedForOnceTheRobotRests() {
        assertThat(rig.at(0, 0, 0.5)).isEqualTo(STARTING);
        assertThat(rig.requests).isEmpty();

        assertThat(rig.at(0, 0, 0)).isEqualTo(PLANNING);
        assertThat(rig.requests)
                .singleElement()
                .satisfies(request -> assertThat(request.previous()).isEmpty());
        assertThat(rig.events).isEmpty();
    }

    @Test
    void aPlanIsFollowedOnceItsLatencyIsOver() {
        rig.at(0, 0, 0);
        assertThat(rig.at(0, 0, 0)).isEqualTo(PLANNING);
        assertThat(rig.at(0, 0, 0)).isEqualTo(FOLLOWING);
        assertThat(rig.motionEnd().x()).isCloseTo(NavigatorScenes.GOAL.x(), within(1e-9));
    }

    @Test
    void noFirstPlanEndsTheMissionOfARobotThatPivots() {
        rig.findsPaths = false;
        rig.at(0, 0, 0);
        assertThat(rig.stayAt(0, 0, 0)).isEqualTo(ENDED);
        assertThat(rig.end).isEqualTo(new MissionEnd(Outcome.NO_PATH, ExecutiveRig.NO_WAY));
    }

    @Test
    void noFirstPlanMakesASteeredRobotRecoverUntilNothingIsLeft() {
        var steered = new ExecutiveRig(NavigatorScenes.STEERED, Noise.NONE);
        steered.findsPaths = false;
        steered.at(0, 0, 0);
        assertThat(steered.stayAt(0, 0, 0)).isEqualTo(PLANNING);
        assertThat(steered.requests).hasSize(2);
        assertThat(steered.stayAt(0, 0, 0)).isEqualTo(RECOVERING);
        assertThat(steered.lastEvent()).isEqualTo("backing out: " + ExecutiveRig.NO_WAY);

        steered.stayUntilTheEnd(0);
        assertThat(steered.end)
                .isEqualTo(new MissionEnd(Outcome.NO_PATH, "gave up at (0.00, 0.00): " + ExecutiveRig.NO_WAY));
        assertThat(steered.requests).hasSize(7);
    }

    @Test
    void aBlockedPathIsPlannedAgainOnTheMoveFromAPointAhead() {
        rig.driveOff();
        rig.detect(2.5, 0);
        assertThat(rig.at(1, 0, 1)).isEqualTo(REPLANNING);
        assertThat(rig.lastEvent()).isEqualTo("planning again: a new obstacle blocks the path");
        assertThat(rig.requests.get(1).start().x()).isBetween(1.1, 1.4);
        assertThat(rig.requests.get(1).start().speed()).isEqualTo(1);
        assertThat(rig.requests.get(1).previous()).isPresent();

        assertThat(rig.stayAt(1, 0, 1)).isEqualTo(FOLLOWING);
        Trajectory joined = rig.executive.progress().plan();
        assertThat(joined.x(0)).isBetween(0.85, 1.05);
        assertThat(joined.speed(0)).isEqualTo(1);
    }

    @Test
    void aDetectionNearThePathWaitsForMore() {
        rig.driveOff();
        rig.detect(2.5, 0.37);
        assertThat(rig.at(1, 0, 1)).isEqualTo(FOLLOWING);
        assertThat(rig.stayAt(1, 0, 1)).isEqualTo(REPLANNING);
        assertThat(rig.time).isBetween(0.95, 1.15);
        assertThat(rig.lastEvent()).isEqualTo("planning again: a new obstacle is near the path");
    }

    @Test
    void aBlockageWaitsOnlyWhileItIsFarAhead() {
        rig.driveOff();
        rig.detect(3.8, 0);
        assertThat(rig.at(1, 0, 1)).isEqualTo(FOLLOWING);
        assertThat(rig.at(2.2, 0, 1)).isEqualTo(REPLANNING);
    }

    @Test
    void aDetectionWellBesideAStraightPathChangesNothing() {
        rig.driveOff();
        rig.detect(2.5, 0.6);
        for (double x = 1; x < 3; x += 0.05) {
            assertThat(rig.at(x, 0, 1)).isEqualTo(FOLLOWING);
        }
    }

    @Test
    void noPlanOnTheMoveBrakesAlongThePathAndPlansFromRest() {
        rig.driveOff();
        rig.findsPaths = false;
        rig.detect(2.5, 0);
        rig.at(1, 0, 1);
        assertThat(rig.stayAt(1, 0, 1)).isEqualTo(STOPPING);
        assertThat(rig.motionEnd().speed()).isZero();
        double stop = rig.motionEnd().x();
        assertThat(stop).isBetween(1.5, 1.8);

        assertThat(rig.at(stop, 0, 0)).isEqualTo(PLANNING);
        assertThat(rig.lastEvent()).isEqualTo("planning again: no path was found on the move");
        assertThat(rig.requests.get(2).start().speed()).isZero();
        assertThat(rig.requests.get(2).previous()).isEmpty();
    }

    @Test
    void noLaterPlanFromRestStartsARecoveryWhichEndsInPlanning() {
        rig.driveOff();
        rig.findsPaths = false;
        assertThat(rig.stayAt(1, 0, 0)).isEqualTo(RECOVERING);
        assertThat(rig.at(1, 0, 0)).isEqualTo(PLANNING);
        assertThat(rig.stayAt(1, 0, 0)).isEqualTo(RECOVERING);
        assertThat(rig.lastEvent()).isEqualTo("looking around: " + ExecutiveRig.NO_WAY);

        rig.findsPaths = true;
        assertThat(rig.performMotion()).isEqualTo(PLANNING);
        assertThat(rig.stayAt(1, 0, 0)).isEqualTo(FOLLOWING);
    }

    @Test
    void aRobotFarOffItsPathStops() {
        rig.driveOff();
        assertThat(rig.at(1, 0.6, 1)).isEqualTo(FOLLOWING);
        assertThat(rig.at(1, 0.7, 1)).isEqualTo(STOPPING);
        assertThat(rig.stayAt(1, 0.7, 0)).isEqualTo(PLANNING);
        assertThat(rig.lastEvent()).isEqualTo("planning again: the robot has left its path");
    }

    @Test
    void aRobotBesideABlockedPathStopsSinceNoPlanCanBranchOffIt() {
        rig.driveOff();
        rig.detect(2.5, 0);
        assertThat(rig.at(1, 0.2, 1)).isEqualTo(STOPPING);
    }

    @Test
    void aCreepingRobotStops() {
        rig.driveOff();
        double began = rig.time;
        assertThat(rig.stayAt(1, 0, 0.1)).isEqualTo(STOPPING);
        assertThat(rig.time - began).isCloseTo(3, within(0.11));
        rig.stayAt(1, 0, 0);
        assertThat(rig.lastEvent()).isEqualTo("planning again: the robot is making no headway");
    }

    @Test
    void aRobotHeldAgainAndAgainIsStuckForTheControllersReason() {
        rig.driveOff();
        rig.executive.notice(new Decision(new Command(0, 0), Decision.Mode.BACKUP, "unseen space", Optional.empty()));
        assertThat(rig.stayAt(1, 0, 0)).isEqualTo(RECOVERING);
        rig.stayUntilTheEnd(1);
        assertThat(rig.end).isEqualTo(new MissionEnd(Outcome.STUCK, "gave up at (1.00, 0.00): unseen space"));
    }

    @Test
    void aHoldByTheBackendIsNoSetback() {
        rig.driveOff();
        rig.time += 10;
        rig.executive.pause(rig.time);
        assertThat(rig.at(1, 0, 0)).isEqualTo(FOLLOWING);
    }

    @Test
    void theGoalIsReachedAtRestAndTheEndIsFinal() {
        rig.driveOff();
        assertThat(rig.at(4, 0, 0.3)).isEqualTo(FOLLOWING);
        assertThat(rig.end).isNull();
        assertThat(rig.at(4, 0, 0)).isEqualTo(ENDED);
        var reached = new MissionEnd(Outcome.REACHED, "at rest in the goal, at (4.00, 0.00)");
        assertThat(rig.end).isEqualTo(reached);

        assertThat(rig.at(0, 3, 0)).isEqualTo(ENDED);
        assertThat(rig.end).isEqualTo(reached);
    }

    @Test
    void theRimOfTheGoalCountsOnlyIfThePoseIsSure() {
        var unsure = new ExecutiveRig(NavigatorScenes.PIVOTING, new Noise(0, 0, 0.05, 0, 0, 0));
        rig.driveOff();
        unsure.driveOff();
        assertThat(rig.stayAt(3.72, 0, 0)).isEqualTo(ENDED);
        assertThat(unsure.stayAt(3.72, 0, 0)).isEqualTo(RECOVERING);
    }

    @Test
    void noPlanOnTheMoveIsNoCauseToLeaveAPathThatIsOpen() {
        rig.driveOff();
        rig.findsPaths = false;
        rig.detect(2.5, 0.37);
        assertThat(rig.stayAt(1, 0, 1)).isEqualTo(REPLANNING);
        assertThat(rig.stayAt(1, 0, 1)).isEqualTo(FOLLOWING);
    }

    @Test
    void aJumpMovesThePlanAndTheAnswerThatIsOnItsWay() {
        var jump = new Pose(0, 0.4, 0);
        rig.at(0, 0, 0);
        rig.executive.shift(jump);
        assertThat(rig.stayAt(0, 0.4, 0)).isEqualTo(FOLLOWING);
        assertThat(rig.motionEnd().y()).isCloseTo(0.4, within(1e-9));

        rig.executive.shift(jump);
        assertThat(rig.motionEnd().y()).isCloseTo(0.8, within(1e-9));
        assertThat(rig.stayAt(0.5, 0.8, 1)).as("it no longer ends in the goal").isEqualTo(REPLANNING);
    }

    @Test
    void itAimsForTheGoalsCentreAsFarAsThatCanBeReached() {
        var drifting = new ExecutiveRig(
                NavigatorScenes.PIVOTING,
                new Noise(0, 0, 0, 0, 0, 0, 0, 0, new Noise.Drift(0.02, 0), Optional.empty()));
        drifting.findsPaths = false;
        drifting.at(0, 0, 0);
        drifting.stayUntilTheEnd(0);

        assertThat(drifting.requests)
                .map(request -> Math.round(100 * request.goal().tolerance()))
                .containsExactly(18L, 30L);
    }
}
