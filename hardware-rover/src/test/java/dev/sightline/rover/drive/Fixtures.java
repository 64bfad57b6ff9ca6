package dev.sightline.rover.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sightline.api.Context;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;

/** The robot and the limits that the tests share. */
public final class Fixtures {
    public static final Robot ROBOT = new Robot(0.25, 1, 2, 1.5, 0);
    public static final FailSafe LIMITS = new FailSafe(0.3, 0.5, 0.1, 3, 0.15, 10, 15);
    public static final Mission MISSION = new Mission(Pose.fromDegrees(2, 1, 90), new Goal(5, 5, 0.3), 1, 60);
    public static final FieldOfView VIEW = FieldOfView.fromDegrees(70, 3);

    private Fixtures() {}

    public static Context context() {
        return context(VIEW);
    }

    public static Context context(FieldOfView view) {
        return Context.of(ROBOT, view, Noise.NONE, MISSION, 0.05, 1);
    }

    public static void assertNear(Pose actual, double x, double y, double heading) {
        assertThat(actual.distanceTo(x, y)).as("distance of %s", actual).isLessThan(1e-5);
        assertThat(Angles.wrap(actual.heading() - heading))
                .as("heading of %s", actual)
                .isCloseTo(0, within(1e-5));
    }
}
