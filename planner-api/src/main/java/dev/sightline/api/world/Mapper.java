package dev.sightline.api.world;

import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import java.util.List;

/** Builds the robot's knowledge from scans. The navigator drives it from one thread; parts see only its views. */
public interface Mapper {
    /**
     * Follows the robot's motion and its localiser. It is called in every cycle, before that cycle's scan.
     *
     * @param time when the state was measured
     * @param odometryFrame the pose of the odometry's frame in the map
     */
    default void advance(double time, RobotState state, Pose odometryFrame) {}

    /** Forgets the detections that odometry drift may have misplaced, and returns whether there were any. */
    default boolean forgetDrifted() {
        return false;
    }

    /** Takes in a scan, whose origin is in the frame last given, and returns the obstacle points that are new. */
    List<Point> update(Scan scan);

    /**
     * The same for a scan whose origin may be off by some metres and radians more than the declared noise allows. By
     * default such a scan is left out.
     */
    default List<Point> update(Scan scan, double metresOff, double radiansOff) {
        return metresOff == 0 && radiansOff == 0 ? update(scan) : List.of();
    }

    /** What most of the detections within a distance of a place are. */
    default Hazard hazardNear(Point place, double distance) {
        return Hazard.OBSTACLE;
    }

    /** A view whose obstacles and seen space follow every update. Its tracks and its time are those of this call. */
    Surroundings live();

    /** A view of this moment, which another thread may read while updates go on. */
    Surroundings snapshot();
}
