package dev.sightline.api.internal.noise;

import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Point;
import java.util.Optional;

/** Moves values between frames, as a localiser's jump does. A shift is the old frame's pose in the new. */
public final class Frames {
    private Frames() {}

    public static Point shifted(Point point, Pose shift) {
        Pose moved = shift.compose(new Pose(point.x(), point.y(), 0));
        return new Point(moved.x(), moved.y());
    }

    public static RobotState shifted(RobotState state, Pose shift) {
        return state.at(shift.compose(state.pose()));
    }

    public static Trajectory shifted(Trajectory motion, Pose shift) {
        var rows = new Trajectory.Builder();
        for (int row = 0; row < motion.size(); row++) {
            rows.add(motion.time(row), shifted(motion.state(row), shift), motion.yawRate(row));
        }
        return rows.build();
    }

    /** What a localiser's correction did to all that is fixed in the odometry's frame. */
    public static Optional<Pose> jump(Pose frameBefore, Pose frameAfter) {
        return frameBefore.equals(frameAfter)
                ? Optional.empty()
                : Optional.of(frameAfter.compose(frameBefore.inverse()));
    }
}
