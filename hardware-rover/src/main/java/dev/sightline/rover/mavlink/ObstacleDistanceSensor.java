package dev.sightline.rover.mavlink;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.SetupException;
import dev.sightline.api.link.Backend;
import dev.sightline.rover.scan.FeedSensor;
import dev.sightline.rover.scan.ScanFeed;
import org.jspecify.annotations.Nullable;

/** Reads the OBSTACLE_DISTANCE messages of any component of the rover. */
public final class ObstacleDistanceSensor extends FeedSensor {
    public static final String TYPE = "obstacle-distance";

    /** The keys of the {@code obstacle-distance} sensor. */
    public record Settings(
            @Setting(about = ScanFeed.ABOUT_LATENCY, unit = "s", min = 0) @Nullable
            Double latency) {}

    private final Settings settings;
    private final Context context;

    public ObstacleDistanceSensor(Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
    }

    @Override
    protected ScanFeed subscribe(Backend backend) {
        MavlinkLink link = backend.service(MavlinkLink.class)
                .orElseThrow(() -> new SetupException("the " + TYPE + " sensor needs the mavlink backend"));
        ScanFeed feed = ScanFeed.watchedBy(link.telemetry(), "OBSTACLE_DISTANCE", settings.latency(), context);
        link.onObstacleDistance(message -> feed.offerFrom(() -> MavlinkMessages.obstacleDistance(message)));
        return feed;
    }
}
