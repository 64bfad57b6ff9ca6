package dev.sightline.rover.mavlink;

import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.rover.drive.FailSafe;
import dev.sightline.rover.drive.OdometryFrame;
import dev.sightline.rover.drive.SimulatedClock;

/** The keys of the {@code mavlink} backend. */
public record MavlinkSettings(
        @Setting(
                about = "udpin://host:port, udpout://host:port, tcp://host:port or serial://device:baud.",
                byDefault = "udpin://127.0.0.1:14550")
        String url,

        @Setting(
                about = "Whether to arm the rover, and disarm it afterwards. Otherwise the operator does.",
                byDefault = "false")
        boolean arm,

        @Setting(
                about = "Whether to switch to GUIDED, and to HOLD afterwards. Otherwise the operator does.",
                byDefault = "false")
        boolean enterGuided,

        @Setting(
                about = "The rover's system id; 0 takes the first autopilot that is heard.",
                byDefault = "0",
                min = 0,
                max = 255)
        int targetSystem,

        @Setting(about = "Sightline's own system id.", byDefault = "254", min = 1, max = 255)
        int sourceSystem,

        @Setting(
                about = "How often the autopilot is to send its position and attitude.",
                byDefault = "25",
                unit = "Hz",
                min = 1,
                max = 200)
        double poseRate,

        @Setting(
                about = "Whether poses are tied to the map by mission.start, or the map's origin is the EKF's.",
                byDefault = "start")
        OdometryFrame odometryFrame,

        @Setting(about = SimulatedClock.ABOUT, byDefault = "false")
        boolean simulatedTime,

        @Setting(about = "When the rover is stopped, and when the mission is given up.", byDefault = "{}")
        FailSafe failSafe) {
    public MavlinkSettings {
        Endpoint.parse(url);
        if (poseRate * failSafe.poseTimeout() < 2) {
            throw new SetupException("pose_rate must give at least two poses within fail_safe.pose_timeout");
        }
    }
}
