package dev.sightline.rover.ros;

import dev.sightline.api.internal.link.ReceivedMap;
import dev.sightline.api.internal.link.RobotDescription;
import dev.sightline.api.link.BackendFault;
import dev.sightline.rover.drive.MessageText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Reads the sensors' mounts from TF, and the known map from its topic, before a mission is assembled. */
final class RosDescription implements RobotDescription {
    private final RosbridgeSettings settings;
    private final List<SensorMount> mounts = new ArrayList<>();

    RosDescription(RosbridgeSettings settings) {
        this.settings = settings;
    }

    void add(SensorMount mount) {
        mounts.add(mount);
    }

    List<SensorMount> mounts() {
        return List.copyOf(mounts);
    }

    /** The mounts that the files leave to TF. */
    List<SensorMount> unread() {
        return mounts.stream().filter(SensorMount::fromTf).toList();
    }

    @Override
    public boolean isWanted() {
        return settings.map() != null || !unread().isEmpty();
    }

    @Override
    public Answer read() {
        var query = new RosbridgeQuery(settings);
        var frames = new RobotFrames(settings, unread(), query);
        var received = new AtomicReference<@Nullable ReceivedMap>();
        RosbridgeSettings.MapTopic map = settings.map();
        if (map != null) {
            query.subscribe(new Subscription(
                    map.topic(),
                    "nav_msgs/OccupancyGrid",
                    true,
                    0,
                    message -> received.set(
                            OccupancyGridMessage.read(message, settings.tf().mapFrame(), map.unknown()))));
        }
        double patience = settings.failSafe().startTimeout();
        query.run(
                patience,
                () -> (map == null || received.get() != null)
                        && unread().stream().allMatch(frames::knows));
        if (map != null && received.get() == null) {
            throw new BackendFault("backend.map: no usable map has come on " + map.topic() + " in "
                    + MessageText.number(patience) + " s" + query.dropped());
        }
        return new Answer(
                mounts.stream()
                        .map(mount -> keysOf(mount, frames, query.dropped()))
                        .toList(),
                Optional.ofNullable(received.get()),
                unread().stream()
                        .flatMap(mount -> frames.missingHeight(mount).stream())
                        .toList());
    }

    private static Map<String, Object> keysOf(SensorMount mount, RobotFrames frames, String dropped) {
        if (!mount.fromTf()) {
            return Map.of();
        }
        try {
            Map<String, Object> keys = new LinkedHashMap<>(frames.keysOf(mount));
            keys.put("mount_from_tf", false);
            return keys;
        } catch (IllegalArgumentException e) {
            throw new BackendFault(
                    "sensor.mount_from_tf: cannot place the sensor of " + mount.topic() + ": " + e.getMessage()
                            + dropped,
                    e);
        }
    }
}
