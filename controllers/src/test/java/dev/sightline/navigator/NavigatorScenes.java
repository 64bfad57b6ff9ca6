package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Mapper;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Shape;
import java.util.List;

/** Two robots at the origin, with a goal straight ahead along the x axis. */
final class NavigatorScenes {
    static final Robot PIVOTING = new Robot(0.25, 1, 1, 1, 0);
    static final Robot STEERED = new Robot(0.25, 1, 1, 1, 0.6);
    static final Goal GOAL = new Goal(4, 0, 0.3);

    private NavigatorScenes() {}

    /** The robot has seen a disc of the given radius around the origin. */
    static Context context(Robot robot, Noise noise, double seenRadius) {
        Mission mission = new Mission(Pose.ORIGIN, GOAL, seenRadius, 60);
        return Context.of(robot, FieldOfView.fromDegrees(70, 3), noise, mission, 0.05, 1);
    }

    static Mapper mapper(Context context, Shape... known) {
        return new WorldMapper(context, new Bounds(-5, -5, 7, 5), List.of(known));
    }

    /** A straight plan to the goal at 1 m/s, with rows about 0.1 m apart. */
    static Trajectory straightFrom(RobotState start) {
        int steps = (int) Math.round((GOAL.x() - start.x()) / 0.1);
        Trajectory.Builder rows = new Trajectory.Builder().add(0, start, 0);
        for (int step = 1; step <= steps; step++) {
            double x = start.x() + (GOAL.x() - start.x()) * step / steps;
            rows.add(0.1 * step, new RobotState(x, 0, 0, step < steps ? 1 : 0), 0);
        }
        return rows.build();
    }

    static RobotState last(Trajectory motion) {
        return motion.state(motion.size() - 1);
    }
}
