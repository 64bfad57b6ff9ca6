package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.settings.BoundPart;
import dev.sightline.world.Mover;
import dev.sightline.world.Obstacle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code world}. */
public record WorldBlock(
        @Setting(
                about = "The walls: [xmin, ymin, xmax, ymax]. By default the extent of the known maps.",
                unit = "m",
                min = -Obstacle.FAR,
                max = Obstacle.FAR)
        @Nullable
        List<Double> bounds,

        @Setting(about = "Obstacles that the robot is told of.", byDefault = "[]")
        List<BoundPart<Obstacle>> known,

        @Setting(
                about = "Obstacles that only the simulator has. Of a map, only the occupied cells count.",
                byDefault = "[]")
        List<BoundPart<Obstacle>> hidden,

        @Setting(
                about =
                        "Moving discs that only the simulator has. They do not give way, and touching one does not end a run.",
                byDefault = "[]")
        List<BoundPart<Mover>> movers,

        @Setting(about = "Slopes that only the simulator has, each across the whole world.", byDefault = "[]")
        List<RampBlock> ramps) {}
