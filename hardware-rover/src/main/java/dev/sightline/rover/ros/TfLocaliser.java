package dev.sightline.rover.ros;

import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.rover.drive.Localiser;
import dev.sightline.rover.drive.MessageText;
import dev.sightline.rover.drive.RoverClock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a localiser's corrections as the transform from the map's frame to the odometry's (REP 105). */
final class TfLocaliser implements Localiser {
    /** So many of the declared periods may pass without a correction, so that one may be lost. */
    private static final double PERIODS = 2;

    private final TfTree tree = new TfTree();
    private final RosbridgeSettings.Tf names;
    private final double timeout;
    private volatile String odometryFrame = "";
    private volatile TfTree.@Nullable Relation newest;

    TfLocaliser(RosbridgeSettings settings, Noise.Localisation bound) {
        names = settings.tf();
        timeout = PERIODS * bound.period() + settings.failSafe().poseTimeout();
    }

    List<Subscription> subscriptions(RoverClock clock) {
        return List.of(tree.movingTopic(names.topic(), clock), tree.staticTopic(names.staticTopic()));
    }

    /** Names the frame that the poses are in. */
    void follow(String frame) {
        odometryFrame = frame;
    }

    /** It also takes the newest correction, so that one control cycle has one. */
    @Override
    public Optional<String> trouble(double now) {
        Optional<TfTree.Relation> found = tree.lookup(names.mapFrame(), odometryFrame);
        String transform = "transform from " + names.mapFrame() + " to " + MessageText.quoted(odometryFrame);
        if (found.isEmpty()) {
            return Optional.of("noise.localisation is declared, but " + names.topic() + " has no " + transform
                    + "; start the localiser and give it its initial pose, or check backend.tf.map_frame");
        }
        newest = found.get();
        return now - found.get().arrival() > timeout
                ? Optional.of("the localiser has sent no " + transform + " for over twice noise.localisation.period")
                : Optional.empty();
    }

    @Override
    public Pose odometryInMap() {
        return Objects.requireNonNull(newest, "no correction has arrived")
                .pose()
                .planar();
    }
}
