package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.testing.internal.DrawnBranch;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Shape;
import java.util.List;

/** The robot, its world and its branches in the constraints' tests. */
final class Scenes {
    static final double TURN_RATE = 0.5;

    /** The lowest speed limit that a branch accepts, m/s. */
    private static final double CRAWL = 0.02;

    /** The longest step between two poses, m. */
    private static final double STEP = 0.1;

    private Scenes() {}

    static Context context(FieldOfView view, double startClearRadius) {
        Mission mission = new Mission(Pose.ORIGIN, new Goal(9, 9, 1), startClearRadius, 60);
        return Context.of(new Robot(0.25, 1, 0.5, TURN_RATE, 0), view, Noise.NONE, mission, 0.05, 1)
                .withClearance(0.1);
    }

    static Surroundings world(Context context, Shape... known) {
        return new WorldMapper(context, new Bounds(-30, -30, 30, 30), List.of(known)).live();
    }

    static DrawnBranch branch(Pose start, double speed) {
        return new DrawnBranch(start, speed, CRAWL, TURN_RATE, STEP);
    }
}
