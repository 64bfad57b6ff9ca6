package dev.sightline.sim;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.Setting;
import dev.sightline.api.internal.ViewSettings;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.perception.depth.DepthImageSensor;
import dev.sightline.perception.depth.DepthSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Offers the simulator and the sensors that work in it. */
public final class SimPlugin implements Plugin {
    /** The settings of {@code sim}. */
    public record SimSettings(
            @Setting(
                    about = "Simulated time that each plan takes, whatever the machine.",
                    byDefault = "0.1",
                    unit = "s",
                    min = 0,
                    max = 60)
            double planLatency,

            @Setting(
                    about = "Whether the true errors wander within the noise block's bounds, or sit at their ends.",
                    byDefault = "wander")
            ErrorMode errors) {}

    /** The settings of {@code simulated}. */
    public record SensorSettings(
            @Setting(
                    about = "Largest angle between beams. Thinner obstacles can be missed.",
                    byDefault = "0.5",
                    unit = "deg",
                    min = 0.05,
                    max = 10)
            double beamSpacingDeg,

            @Setting(
                    about = "The share of beams that report something nearer than there is.",
                    byDefault = "0",
                    min = 0,
                    max = 1)
            double strayReturns,

            @Setting(
                    about =
                            "The share of beams on an obstacle's edge that report a point floating between it and what lies behind.",
                    byDefault = "0",
                    min = 0,
                    max = 1)
            double edgePoints,

            @Setting(about = ViewSettings.ABOUT_PLANE, unit = "m", positive = true, max = 10) @Nullable
            Double height)
            implements ViewSettings {
        /** Without a height. */
        public SensorSettings(double beamSpacingDeg, double strayReturns, double edgePoints) {
            this(beamSpacingDeg, strayReturns, edgePoints, null);
        }

        @Override
        public FieldOfView complete(FieldOfView view) {
            return ViewSettings.inPlane(view, height);
        }
    }

    @Override
    public List<Factory<?, Backend>> backends() {
        return List.of(new Factory<>(
                "sim",
                "A seeded simulator that runs faster than real time.",
                SimSettings.class,
                (settings, context) -> new Simulator(context, settings.planLatency(), settings.errors())));
    }

    @Override
    public List<Factory<?, Sensor>> sensors() {
        return List.of(
                new Factory<>(
                        SimulatedSensor.TYPE,
                        "A fan of beams cast in the simulator, with occlusion and the declared noise.",
                        SensorSettings.class,
                        (settings, context) -> new SimulatedSensor(context, settings)),
                new Factory<>(
                        DepthImageSensor.TYPE,
                        "A depth camera: drawn by the simulator, or read from the rosbridge backend's topics.",
                        DepthSettings.class,
                        DepthImageSensor::new));
    }
}
