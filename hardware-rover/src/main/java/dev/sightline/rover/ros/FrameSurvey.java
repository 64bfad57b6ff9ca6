package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.api.model.Pose;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.WallClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Compares a ROS graph's frames with what the files say, for the doctor. */
final class FrameSurvey {
    /** Long enough for latched messages and a localiser's next correction, s. */
    private static final double LISTEN = 2;

    /** A standing rover's pose in TF and on its topic differ by less, m and rad. */
    private static final double SAME_POSE = 0.05;

    private final RosbridgeSettings settings;
    private final List<SensorMount> mounts;
    private final RosbridgeQuery query;
    private final RobotFrames frames;

    FrameSurvey(RosbridgeSettings settings, List<SensorMount> mounts) {
        this.settings = settings;
        this.mounts = mounts;
        query = new RosbridgeQuery(settings);
        frames = new RobotFrames(settings, mounts, query);
        query.subscribe(frames.tree().movingTopic(settings.tf().topic(), WallClock.CLOCK));
    }

    List<Finding> run() {
        query.run(LISTEN, () -> false);
        List<Finding> findings = new ArrayList<>();
        frames.odometry().ifPresent(odometry -> findings.addAll(poseFrames(odometry)));
        mounts.stream().filter(mount -> frames.frameOf(mount).isPresent()).forEach(mount -> findings.add(place(mount)));
        return findings;
    }

    private List<Finding> poseFrames(JsonNode odometry) {
        String fixed = RosFields.frame(odometry);
        List<Finding> findings = new ArrayList<>();
        findings.add(Finding.note(
                "frames",
                settings.odometryTopic() + " has " + MessageText.quoted(frames.body()) + " in "
                        + MessageText.quoted(fixed) + "; robot.radius is measured from the first"));
        Optional<TfTree.Relation> correction =
                frames.tree().lookup(settings.tf().mapFrame(), fixed);
        if (correction.isEmpty()) {
            findings.add(Finding.note("frames", "no localiser: TF does not lead there from backend.tf.map_frame"));
            return findings;
        }
        try {
            Pose pose = RosMessages.odometry(odometry).pose();
            findings.add(Finding.note(
                    "frames",
                    "a localiser has the rover at "
                            + MessageText.pose(correction.get().pose().planar().compose(pose))
                            + "; noise.localisation follows it, with that as mission.start"));
            frames.tree()
                    .lookup(fixed, frames.body())
                    .map(inTf -> pose.inverse().compose(inTf.pose().planar()))
                    .filter(off -> off.distanceTo(0, 0) > SAME_POSE || Math.abs(off.heading()) > SAME_POSE)
                    .ifPresent(off -> findings.add(Finding.problem(
                            "frames",
                            "the localiser corrects another odometry than " + settings.odometryTopic()
                                    + "; set backend.odometry_topic to the one that is in TF")));
        } catch (IllegalArgumentException malformed) {
            // The link reports it when it listens.
        }
        return findings;
    }

    private Finding place(SensorMount mount) {
        String sensor = "the sensor of " + mount.topic();
        try {
            Map<String, Object> keys = frames.keysOf(mount);
            String text = "TF has " + sensor + " at "
                    + keys.entrySet().stream()
                            .map(key -> key.getKey() + ": " + key.getValue())
                            .collect(Collectors.joining(", "));
            String height = frames.missingHeight(mount).map("; "::concat).orElse("");
            List<String> differing = mount.disagreements(keys);
            return differing.isEmpty() || mount.fromTf()
                    ? Finding.note("frames", text + ", which a mission will use" + height)
                    : Finding.problem(
                            "frames",
                            text + ", but the files differ in " + String.join(", ", differing)
                                    + "; correct the sensor block, or set sensor.mount_from_tf: true" + height);
        } catch (IllegalArgumentException e) {
            // A place that TF has, and that cannot serve, is wrong whatever the files say.
            return new Finding(
                    "frames",
                    "TF does not confirm sensor.mount for " + sensor + ": " + e.getMessage(),
                    frames.knows(mount));
        }
    }
}
