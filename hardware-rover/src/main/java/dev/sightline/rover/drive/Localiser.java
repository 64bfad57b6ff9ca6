package dev.sightline.rover.drive;

import dev.sightline.api.model.Pose;

/** A localiser on the rover, such as AMCL. It has trouble while its corrections are missing. */
public interface Localiser extends HealthCheck {
    /** The newest pose of the odometry's frame in the map. It needs one correction to have arrived. */
    Pose odometryInMap();
}
