package dev.sightline.api.testing;

import static dev.sightline.api.testing.Promise.finite;
import static dev.sightline.api.testing.Promise.require;

import dev.sightline.api.Context;
import dev.sightline.api.control.Controller;
import dev.sightline.api.control.Decision;
import dev.sightline.api.control.Progress;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import java.util.function.Function;

final class ControllerContract {
    private static final Context CONTEXT = TestWorld.CONTROL;
    private static final int CYCLES = 400;

    /** The plan speeds up for half of this and brakes for the rest, s. */
    private static final double DURATION = 8;

    private static final double ACCEL = 0.2;

    private ControllerContract() {}

    static void check(Function<Context, Controller> maker) {
        Controller controller = maker.apply(CONTEXT);
        Controller twin = maker.apply(CONTEXT);
        Trajectory plan = straightPlan();
        RobotState state = RobotState.atRest(TestWorld.MISSION.start().compose(new Pose(0, 0.05, 0.05)));
        Progress progress = new Progress(plan, 0);
        for (int cycle = 0; cycle < CYCLES && !progress.isFinished(); cycle++) {
            Decision decision = controller.decide(state, progress, TestWorld.ALL_SEEN);
            require(finite(decision.command().speed(), decision.command().yawRate()), "commands are finite", state);
            require(
                    decision.equals(twin.decide(state, progress, TestWorld.ALL_SEEN)),
                    "decisions are repeatable",
                    state);
            require(
                    controller.hasMemory()
                            || decision.equals(maker.apply(CONTEXT).decide(state, progress, TestWorld.ALL_SEEN)),
                    "a controller that remembers earlier calls says so in hasMemory",
                    state);
            state = CONTEXT.dynamics()
                    .after(
                            state,
                            CONTEXT.robot().limit(decision.command(), state.speed(), CONTEXT.period()),
                            CONTEXT.period());
            progress = progress.advance(state);
        }
        int last = plan.size() - 1;
        require(
                state.pose().distanceTo(plan.x(last), plan.y(last))
                        < CONTEXT.robot().radius(),
                "the robot gets to the end of a straight plan in the open",
                state);
    }

    private static Trajectory straightPlan() {
        Pose start = TestWorld.MISSION.start();
        double length = ACCEL * DURATION * DURATION / 4;
        var rows = new Trajectory.Builder();
        for (int row = 0; row <= 10 * DURATION; row++) {
            double time = row / 10.0;
            double fromEnd = Math.min(time, DURATION - time);
            double covered = ACCEL * fromEnd * fromEnd / 2;
            rows.add(
                    time,
                    new RobotState(
                            start.x() + (time < DURATION / 2 ? covered : length - covered),
                            start.y(),
                            0,
                            ACCEL * fromEnd),
                    0);
        }
        return rows.build();
    }
}
