package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.control.Progress;
import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;

/** Follows the robot's progress along a motion, and notices when it makes none. */
final class HeadwayMonitor {
    /** A robot that should be moving is held once it has stood this long, s. */
    private static final double STANDING = 0.3;

    /** It is held too if it takes this long from one row to the next, s. */
    private static final double CREEPING = 3;

    private final double responseTime;
    private Progress progress;
    private double lastAdvance;

    HeadwayMonitor(Context context) {
        responseTime = ReliableLimits.of(context).responseTime();
        progress = new Progress(
                Manoeuvres.stand(RobotState.atRest(context.mission().start())), 0);
    }

    Progress progress() {
        return progress;
    }

    /** Starts on a new motion. */
    void begin(Trajectory motion, double time) {
        swap(motion);
        excuse(time);
    }

    /** Changes the motion on the move, which is no headway in itself. */
    void swap(Trajectory motion) {
        progress = new Progress(motion, 0);
    }

    /** Goes back to a motion that was left. */
    void resume(Progress left, double time) {
        progress = left;
        excuse(time);
    }

    void shift(Pose jump) {
        progress = new Progress(Frames.shifted(progress.plan(), jump), progress.row());
    }

    /** Forgives the time so far. */
    void excuse(double time) {
        lastAdvance = time;
    }

    void advance(RobotState state, double time) {
        Progress next = progress.advance(state);
        lastAdvance = next.row() > progress.row() ? time : lastAdvance;
        progress = next;
    }

    boolean isHeld(double time, boolean standing) {
        return time - lastAdvance > (standing ? STANDING + responseTime : CREEPING);
    }

    /** The distance to the nearer end of the step that the robot is on, m. */
    double deviation(RobotState state) {
        Trajectory plan = progress.plan();
        int next = Math.min(progress.row() + 1, plan.size() - 1);
        return Math.min(
                state.pose().distanceTo(plan.x(progress.row()), plan.y(progress.row())),
                state.pose().distanceTo(plan.x(next), plan.y(next)));
    }
}
