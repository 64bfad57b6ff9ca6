package org.example.zones;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.plan.BarrierConstraint;
import java.util.List;

/** Offers two constraints. Sightline finds this class through META-INF/services. */
public final class ZonesPlugin implements Plugin {
    @Override
    public List<Factory<?, BarrierConstraint>> constraints() {
        return List.of(
                new Factory<>("keep-out", "Keeps the body out of a disc.", KeepOut.Settings.class, KeepOut::new),
                new Factory<>("slow-zone", "Limits the speed in a disc.", SlowZone.Settings.class, SlowZone::new));
    }
}
