package org.example.zones;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.world.Surroundings;

/** A disc with a speed limit, such as the floor in front of a door. */
public final class SlowZone implements BarrierConstraint {
    public record Settings(
            @Setting(about = "The centre's x.", unit = "m") double x,
            @Setting(about = "The centre's y.", unit = "m") double y,
            @Setting(about = "The radius.", unit = "m", positive = true) double radius,
            @Setting(about = "The limit while the body touches the zone.", byDefault = "0.3", unit = "m/s", min = 0.1)
            double maxSpeed) {}

    /** The share of the robot's deceleration that is counted on, so that a controller has some in hand. */
    private static final double BRAKING_SHARE = 0.8;

    private final Settings zone;
    private final double reach;
    private final double braking;

    SlowZone(Settings zone, Context context) {
        this.zone = zone;
        this.reach = zone.radius() + context.robot().radius();
        this.braking = BRAKING_SHARE * context.robot().maxAccel();
    }

    /** The speed from which the robot can still brake to the limit before the zone, less its own. */
    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        double dx = x - zone.x();
        double dy = y - zone.y();
        double gap = Math.max(0, Math.sqrt(dx * dx + dy * dy) - reach);
        return Math.sqrt(zone.maxSpeed() * zone.maxSpeed() + 2 * braking * gap) - Math.abs(speed);
    }

    @Override
    public boolean needsFreeSpeed() {
        return true;
    }
}
