package dev.sightline.rover.drive;

import dev.sightline.api.Setting;

/** When a rover is stopped, and when the mission is given up. */
public record FailSafe(
        @Setting(
                about = "The rover stands while its newest pose is older than this.",
                byDefault = "0.3",
                unit = "s",
                positive = true)
        double poseTimeout,

        @Setting(
                about = "The rover stands while its newest usable scan is older than this.",
                byDefault = "0.5",
                unit = "s",
                positive = true)
        double scanTimeout,

        @Setting(
                about = "Zeros are sent when the control loop is this late with a command.",
                byDefault = "0.1",
                unit = "s",
                positive = true)
        double lateCommand,

        @Setting(
                about = "A dropout that lasts this long ends the mission.",
                byDefault = "3",
                unit = "s",
                positive = true)
        double giveUpAfter,

        @Setting(
                about = "A step in position this much beyond the rover's motion ends the mission.",
                byDefault = "0.15",
                unit = "m",
                positive = true)
        double poseJump,

        @Setting(
                about = "A step in heading this much beyond the rover's motion ends the mission.",
                byDefault = "10",
                unit = "deg",
                positive = true)
        double headingJumpDeg,

        @Setting(
                about = "How long to wait for the link and its data, and then for the operator.",
                byDefault = "15",
                unit = "s",
                positive = true)
        double startTimeout) {}
