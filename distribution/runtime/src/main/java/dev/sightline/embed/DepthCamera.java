package dev.sightline.embed;

import dev.sightline.api.model.Pose;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.depth.DepthProjection;

/** Turns the frames of one of a scenario's depth cameras into scans. Use it from one thread at a time. */
public final class DepthCamera {
    private final DepthProjection projection;
    private final Pose mount;
    private final int sensor;

    DepthCamera(DepthProjection projection, Pose mount, int sensor) {
        this.projection = projection;
        this.mount = mount;
        this.sensor = sensor;
    }

    /**
     * The scan of a frame, marked with its sensor. A frame whose floor is not where the scenario says gives one with a
     * {@link Scan#fault}, which holds the robot.
     *
     * @param time when the frame was taken, on the clock of the ticks
     * @param robot the robot's pose in the map at that time
     */
    public Scan scan(DepthImage image, double time, Pose robot) {
        return projection.project(image, time, robot.compose(mount)).fromSensor(sensor);
    }
}
