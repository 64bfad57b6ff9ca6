package dev.sightline.constraints;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.plan.BarrierConstraint;
import java.util.List;

/** Offers the built-in constraints. */
public final class ConstraintsPlugin implements Plugin {
    /** The settings of {@code collision-cbf}. */
    public record CollisionSettings(
            @Setting(
                    about = "In a planner, the gain on the barrier's rate. Lower gains slow and turn earlier.",
                    byDefault = "20",
                    unit = "1/s",
                    positive = true)
            double gamma1,

            @Setting(
                    about = "In a planner, the gain on the barrier; at most gamma1^2 / 4.",
                    byDefault = "100",
                    unit = "1/s^2",
                    positive = true)
            double gamma2,

            @Setting(
                    about = "In a CBF-QP, how fast the robot may close in on its braking curve.",
                    byDefault = "5",
                    unit = "1/s",
                    positive = true)
            double approachRate) {
        public CollisionSettings {
            if (gamma1 * gamma1 < 4 * gamma2) {
                throw new SetupException("gamma2 is " + gamma2
                        + ", but a high-order barrier needs at most gamma1^2 / 4 = " + gamma1 * gamma1 / 4);
            }
        }
    }

    /** The settings of {@code visibility-cbf}. */
    public record VisibilitySettings(
            @Setting(
                    about = "The gain on the barrier. Lower gains turn earlier.",
                    byDefault = "2",
                    unit = "1/s",
                    positive = true)
            double gamma3) {}

    /** The settings of {@code occlusion}. */
    public record OcclusionSettings(
            @Setting(
                    about = "The top speed of anyone who may step out.",
                    byDefault = "1.5",
                    unit = "m/s",
                    positive = true,
                    max = 20)
            double walkerSpeed,

            @Setting(
                    about = "The radius of the slimmest of them. A slimmer one can hide nearer to a corner.",
                    byDefault = "0.2",
                    unit = "m",
                    min = 0.05,
                    max = 2)
            double walkerRadius) {}

    @Override
    public List<Factory<?, BarrierConstraint>> constraints() {
        return List.of(
                new Factory<>(
                        "collision-cbf",
                        "A high-order barrier that keeps the clearance from every obstacle.",
                        CollisionSettings.class,
                        CollisionCbf::new),
                new Factory<>(
                        "visibility-cbf",
                        "The paper's barrier: turn to the edge of seen space before reaching it.",
                        VisibilitySettings.class,
                        (settings, context) -> new VisibilityCbf(settings.gamma3(), context)),
                new Factory<>(
                        "sight",
                        "Sees all that the body will sweep, one stopping distance before it gets there.",
                        Factory.NoSettings.class,
                        (settings, context) -> new SightConstraint(context)),
                new Factory<>(
                        "occlusion",
                        "Slows or swings wide at blind corners, to be at rest before a walker can reach the robot.",
                        OcclusionSettings.class,
                        OcclusionConstraint::new),
                new Factory<>(
                        "collision-check",
                        "Keeps the clearance by geometry alone, at any speed.",
                        Factory.NoSettings.class,
                        (settings, context) -> new CollisionCheck(context)));
    }
}
