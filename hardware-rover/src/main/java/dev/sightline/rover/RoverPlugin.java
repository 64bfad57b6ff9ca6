package dev.sightline.rover;

import dev.sightline.api.Factory;
import dev.sightline.api.Plugin;
import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.rover.mavlink.MavlinkLink;
import dev.sightline.rover.mavlink.MavlinkSettings;
import dev.sightline.rover.mavlink.ObstacleDistanceSensor;
import dev.sightline.rover.mavlink.ProximitySensor;
import dev.sightline.rover.ros.LaserScanSensor;
import dev.sightline.rover.ros.RosbridgeLink;
import dev.sightline.rover.ros.RosbridgeSettings;
import java.util.List;

/** Offers the rosbridge and MAVLink backends and their sensors. */
public final class RoverPlugin implements Plugin {
    @Override
    public List<Factory<?, Backend>> backends() {
        return List.of(
                new Factory<>(
                        "rosbridge",
                        "A ROS 1 or ROS 2 base, through a rosbridge server.",
                        RosbridgeSettings.class,
                        RosbridgeLink::backend),
                new Factory<>(
                        "mavlink",
                        "An ArduPilot rover, through MAVLink 2 over UDP, TCP or a serial port.",
                        MavlinkSettings.class,
                        MavlinkLink::backend));
    }

    @Override
    public List<Factory<?, Sensor>> sensors() {
        return List.of(
                new Factory<>(
                        LaserScanSensor.TYPE,
                        "A sensor_msgs/LaserScan topic of the rosbridge backend.",
                        LaserScanSensor.Settings.class,
                        LaserScanSensor::new),
                new Factory<>(
                        ObstacleDistanceSensor.TYPE,
                        "The OBSTACLE_DISTANCE messages of the mavlink backend.",
                        ObstacleDistanceSensor.Settings.class,
                        ObstacleDistanceSensor::new),
                new Factory<>(
                        ProximitySensor.TYPE,
                        "ArduPilot's own proximity sectors, as the DISTANCE_SENSOR messages of the mavlink backend.",
                        ProximitySensor.Settings.class,
                        ProximitySensor::new));
    }
}
