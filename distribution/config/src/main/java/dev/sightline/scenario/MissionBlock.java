package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.world.Obstacle;

/** {@code mission}. */
public record MissionBlock(
        @Setting(about = "Where the robot stands.") Start start,

        @Setting(about = "Where its centre is to come to rest.")
        Target goal,

        @Setting(
                about =
                        "Your word that a disc of this radius around the start holds nothing hidden. A forward camera cannot see the robot's flanks, so no first move is safe without it.",
                byDefault = "1.0",
                unit = "m",
                min = 0,
                max = 10_000)
        double startClearRadius,

        @Setting(about = "When to give up.", byDefault = "600", unit = "s", positive = true, max = 86_400)
        double timeLimit) {
    /** {@code mission.start}. */
    public record Start(
            @Setting(about = "East.", unit = "m", min = -Obstacle.FAR, max = Obstacle.FAR)
            double x,

            @Setting(about = "North.", unit = "m", min = -Obstacle.FAR, max = Obstacle.FAR)
            double y,

            @Setting(about = "Anticlockwise from east.", byDefault = "0", unit = "deg", min = -360, max = 360)
            double headingDeg) {}

    /** {@code mission.goal}. */
    public record Target(
            @Setting(about = "East.", unit = "m", min = -Obstacle.FAR, max = Obstacle.FAR)
            double x,

            @Setting(about = "North.", unit = "m", min = -Obstacle.FAR, max = Obstacle.FAR)
            double y,

            @Setting(about = "How near counts as there.", byDefault = "0.3", unit = "m", positive = true, max = 10_000)
            double tolerance) {}

    Mission toMission() {
        return new Mission(
                new Pose(start.x(), start.y(), Angles.wrap(Math.toRadians(start.headingDeg()))),
                new Goal(goal.x(), goal.y(), goal.tolerance()),
                startClearRadius,
                timeLimit);
    }
}
