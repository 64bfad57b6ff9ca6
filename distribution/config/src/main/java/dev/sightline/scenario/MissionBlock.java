package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Waypoint;
import dev.sightline.world.Obstacle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code mission}. */
public record MissionBlock(
        @Setting(about = "Where the robot stands.") Start start,

        @Setting(about = "Where its centre is to come to rest.")
        Target goal,

        @Setting(about = "Places to pass first, in order.", byDefault = "[]")
        List<Via> waypoints,

        @Setting(
                about = "Whether a waypoint that cannot be reached is left out. Otherwise the mission ends there.",
                byDefault = "false")
        boolean skipUnreachable,

        @Setting(
                about =
                        "Your word that a disc of this radius around the start holds nothing hidden. A forward camera cannot see the robot's flanks, so no first move is safe without it.",
                byDefault = "1.0",
                unit = "m",
                min = 0,
                max = 10_000)
        double startClearRadius,

        @Setting(about = "When to give up.", byDefault = "600", unit = "s", positive = true, max = 86_400)
        double timeLimit,

        @Setting(
                about = "How long the robot waits for a way that something unmapped shuts, before it gives up.",
                byDefault = "20",
                unit = "s",
                min = 0,
                max = 86_400)
        double patience) {
    static final String HEADING = "The heading to stop with, anticlockwise from east. Any by default.";
    static final String HEADING_TOLERANCE = "How far to either side of that heading counts as facing it.";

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
            double tolerance,

            @Setting(about = HEADING, unit = "deg", min = -360, max = 360) @Nullable
            Double headingDeg,

            @Setting(about = HEADING_TOLERANCE, byDefault = "5", unit = "deg", min = 1, max = 180)
            double headingToleranceDeg) {
        Goal toGoal() {
            var disc = new Goal(x, y, tolerance);
            return headingDeg == null
                    ? disc
                    : disc.facing(Angles.wrap(Math.toRadians(headingDeg)), Math.toRadians(headingToleranceDeg));
        }
    }

    /** An item of {@code mission.waypoints}. Object has a method named wait, and a key's name drops the underscore. */
    public record Via(
            @Setting(about = "East.", unit = "m", min = -Obstacle.FAR, max = Obstacle.FAR)
            double x,

            @Setting(about = "North.", unit = "m", min = -Obstacle.FAR, max = Obstacle.FAR)
            double y,

            @Setting(about = "How near counts as there.", byDefault = "0.3", unit = "m", positive = true, max = 10_000)
            double tolerance,

            @Setting(about = HEADING, unit = "deg", min = -360, max = 360) @Nullable
            Double headingDeg,

            @Setting(about = HEADING_TOLERANCE, byDefault = "5", unit = "deg", min = 1, max = 180)
            double headingToleranceDeg,

            @Setting(
                    about = "How long to stand there. With no wait and no heading the robot drives through.",
                    byDefault = "0",
                    unit = "s",
                    min = 0,
                    max = 86_400)
            double _wait) {
        Waypoint toWaypoint() {
            return new Waypoint(new Target(x, y, tolerance, headingDeg, headingToleranceDeg).toGoal(), _wait);
        }
    }

    Mission toMission() {
        return new Mission(
                new Pose(start.x(), start.y(), Angles.wrap(Math.toRadians(start.headingDeg()))),
                goal.toGoal(),
                startClearRadius,
                timeLimit,
                waypoints.stream().map(Via::toWaypoint).toList(),
                skipUnreachable,
                patience);
    }
}
