package org.example.zones;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.model.Dynamics;
import dev.sightline.api.plan.BarrierConstraint;
import java.util.List;

/** Offers two constraints and a model of a base. Sightline finds this class through META-INF/services. */
public final class ZonesPlugin implements Plugin {
    @Override
    public List<Factory<?, BarrierConstraint>> constraints() {
        return List.of(
                new Factory<>("keep-out", "Keeps the body out of a disc.", KeepOut.Settings.class, KeepOut::new),
                new Factory<>("slow-zone", "Limits the speed in a disc.", SlowZone.Settings.class, SlowZone::new));
    }

    @Override
    public List<Factory<?, Dynamics>> dynamics() {
        return List.of(new Factory<>("skid-steer", "A base that is slow to turn.", SkidSteer.Settings.class, SkidSteer::new));
    }
}
