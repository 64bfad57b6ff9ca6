package dev.sightline.api.world;

import java.util.List;

/** Builds the robot's knowledge from scans. The navigator drives it from one thread; parts see only its views. */
public interface Mapper {
    /** Takes in a scan, and returns the obstacle points that are new. */
    List<Point> update(Scan scan);

    /** A view that follows every update. */
    Surroundings live();

    /** A view of this moment, which another thread may read while updates go on. */
    Surroundings snapshot();
}
