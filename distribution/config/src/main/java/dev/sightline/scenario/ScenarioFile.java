package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.control.Controller;
import dev.sightline.api.link.Backend;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.plan.Planner;
import dev.sightline.navigator.DriftCorrection;
import dev.sightline.navigator.Replanning;
import dev.sightline.settings.BoundPart;
import dev.sightline.settings.Key;
import dev.sightline.settings.Registry;
import dev.sightline.world.Mover;
import dev.sightline.world.Obstacle;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of a scenario file. */
public record ScenarioFile(
        @Setting(about = "The version of this file's format.", byDefault = "1", min = 1)
        int version,

        @Setting(about = "A title for reports. By default the first file's name.") @Nullable
        String name,

        @Setting(about = "The source of all randomness.", byDefault = "1")
        long seed,

        @Setting(about = "The time between control cycles.", byDefault = "0.05", unit = "s", min = 0.005, max = 0.1)
        double controlPeriod,

        @Setting(about = "The walls and the obstacles.") WorldBlock world,

        @Setting(about = "The body and its limits.") RobotBlock robot,

        @Setting(
                about =
                        "What the sensor covers. The block also takes a sensor's type, by default the backend's own, and that type's keys. Give this or sensors.")
        @Nullable
        ViewBlock sensor,

        @Setting(about = "Several sensors in place of one, each a block like sensor.") @Nullable
        List<ViewBlock> sensors,

        @Setting(
                about = "Bounds on errors. Margins are derived from them, and the simulator injects errors up to them.",
                byDefault = "{}")
        NoiseBlock noise,

        @Setting(about = "Where to go.") MissionBlock mission,

        @Setting(about = "Finds the path.", byDefault = "{type: rrt-star}")
        BoundPart<Planner> planner,

        @Setting(
                about = "When to plan again: on the move as obstacles are detected, or only once the robot is held.",
                byDefault = "on-detection")
        Replanning replanning,

        @Setting(about = "What to do about noise.drift where there is no localiser.", byDefault = "scan-matching")
        DriftCorrection driftCorrection,

        @Setting(about = "Follows the path.", byDefault = "{type: gatekeeper}")
        BoundPart<Controller> controller,

        @Setting(about = "The robot to drive, real or simulated.", byDefault = "{type: sim}")
        BoundPart<Backend> backend) {
    /** The newest format that this program reads. */
    public static final int VERSION = 1;

    /** Top-level keys that begin with this are ignored, so that they can hold YAML anchors. */
    public static final String FREE_PREFIX = "x-";

    /** What each sensor covers; empty if the file has none. */
    List<FieldOfView> views() {
        return (sensors != null ? sensors.stream() : Stream.ofNullable(sensor))
                .map(ViewBlock::toView)
                .toList();
    }

    /** The keys of the sensor block that stay when its type changes. */
    public static List<String> viewKeys() {
        return Key.namesOf(ViewBlock.class);
    }

    /** Some plugins' types together with those of obstacles and movers. */
    public static Registry withObstacles(Registry plugins) {
        return plugins.with(Obstacle.class, Obstacle.choice()).with(Mover.class, Mover.choice());
    }
}
