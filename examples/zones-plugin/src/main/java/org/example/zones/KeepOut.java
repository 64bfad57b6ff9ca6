package org.example.zones;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;

/** A disc that no sensor shows and the body must not enter, such as a stairwell. */
public final class KeepOut implements BarrierConstraint {
    public record Settings(
            @Setting(about = "The centre's x.", unit = "m") double x,
            @Setting(about = "The centre's y.", unit = "m") double y,
            @Setting(about = "The radius.", unit = "m", positive = true) double radius) {}

    private final Settings zone;
    private final double keep;

    KeepOut(Settings zone, Context context) {
        this.zone = zone;
        this.keep = zone.radius() + context.robot().radius() + context.clearance();
    }

    /** The gap between the body and the zone, less the clearance. */
    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        double dx = x - zone.x();
        double dy = y - zone.y();
        return Math.sqrt(dx * dx + dy * dy) - keep;
    }
}
