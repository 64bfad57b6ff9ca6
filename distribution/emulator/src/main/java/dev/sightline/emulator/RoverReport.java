package dev.sightline.emulator;

import dev.sightline.api.link.RangeProbe;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Scan;
import dev.sightline.perception.depth.CameraSimulator;
import java.util.List;
import java.util.Optional;

/**
 * What the rover has to tell at one step, faults included.
 *
 * @param time s since the emulator started
 * @param odometry in the rover's own frame; empty while the pose is stale
 * @param correction the pose of that frame in the map, if the scenario has a localiser
 * @param views one for each sensor; empty between their frames, and while the scan is stale
 */
record RoverReport(
        double time, Optional<RobotState> odometry, double yawRate, Optional<Pose> correction, List<View> views) {

    /** Of the sensor that names a ROS topic, or else of the first. */
    Optional<View> viewOn(String topic) {
        return views.stream()
                .filter(view -> view.sensor().topics().contains(topic))
                .findFirst()
                .or(() -> views.stream().findFirst());
    }
    /**
     * One frame of a sensor. It can be used only during the step.
     *
     * @param field what the sensor covers
     * @param scan the simulated sensor's beams
     * @param probe exact rays
     * @param camera draws the depth image, if one is asked for
     */
    record View(EmulatedSensor sensor, FieldOfView field, Scan scan, RangeProbe probe, CameraSimulator.Camera camera) {}
}
