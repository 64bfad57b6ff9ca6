package dev.sightline.navigator;

import dev.sightline.api.internal.Rest;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import java.util.List;

/**
 * A few seconds of motion along a {@link FrenetFrame}.
 *
 * @param states evenly timed, from the robot's own on
 */
record Detour(Tactic tactic, List<RobotState> states) {
    /** Seconds between states. */
    static final double STEP = 0.2;

    /**
     * How to drive a frame: at an offset to the left, m, and a share of its speed, for some seconds; and then at the second of each.
     */
    record Tactic(double offset, double speedShare, double seconds, double laterOffset, double laterShare) {
        /** Just follow the plan. */
        static final Tactic NONE = new Tactic(0, 1, 0, 0, 1);
    }

    /** Up to the first wait, since a robot follows a trajectory by its place and not by the clock. */
    Trajectory toTrajectory() {
        var rows = new Trajectory.Builder();
        int row = 0;
        for (; row + 1 < states.size() && !waitsAt(row); row++) {
            rows.add(
                    row * STEP,
                    states.get(row),
                    Angles.wrap(states.get(row + 1).heading() - states.get(row).heading()) / STEP);
        }
        return rows.add(row * STEP, states.get(row), 0).build();
    }

    private boolean waitsAt(int row) {
        return states.get(row).speed() == 0
                && states.get(row + 1).speed() == 0
                && Math.abs(states.get(row + 1).yawRate()) < Rest.YAW_RATE;
    }
}
