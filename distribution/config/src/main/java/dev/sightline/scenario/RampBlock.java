package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Ramp;
import dev.sightline.world.Obstacle;
import java.util.List;

/** An item of {@code world.ramps}. */
public record RampBlock(
        @Setting(about = "A point of its foot, as [x, y].", unit = "m", min = -Obstacle.FAR, max = Obstacle.FAR)
        List<Double> from,

        @Setting(
                about = "The point of its head that lies straight up the slope from there.",
                unit = "m",
                min = -Obstacle.FAR,
                max = Obstacle.FAR)
        List<Double> to,

        @Setting(
                about = "How much higher the ground is from there on; negative for a slope down.",
                unit = "m",
                min = -100,
                max = 100)
        double rise) {
    public RampBlock {
        if (from.size() != 2 || to.size() != 2) {
            throw new SetupException("expected from and to each as [x, y]");
        }
        if (!(Math.hypot(to.get(0) - from.get(0), to.get(1) - from.get(1)) > Math.abs(rise))) {
            throw new SetupException(
                    "expected from and to farther apart than the rise; for a step, use a polygon with a height or a depth");
        }
    }

    Ramp toRamp() {
        return new Ramp(new Point(from.get(0), from.get(1)), new Point(to.get(0), to.get(1)), rise);
    }
}
