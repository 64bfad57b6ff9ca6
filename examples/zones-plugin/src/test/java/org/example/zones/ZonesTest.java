package org.example.zones;

import dev.sightline.api.testing.Contracts;
import org.junit.jupiter.api.Test;

class ZonesTest {
    @Test
    void thePluginIsWellFormed() {
        Contracts.checkPlugin(new ZonesPlugin());
    }

    @Test
    void keepOutKeepsTheContract() {
        Contracts.checkConstraint(context -> new KeepOut(new KeepOut.Settings(5, 3, 1), context));
    }

    @Test
    void slowZoneKeepsTheContract() {
        Contracts.checkConstraint(context -> new SlowZone(new SlowZone.Settings(5, 3, 2, 0.3), context));
    }

    @Test
    void skidSteerKeepsTheContract() {
        Contracts.checkDynamics(context -> new SkidSteer(new SkidSteer.Settings(3, 3), context));
    }
}
