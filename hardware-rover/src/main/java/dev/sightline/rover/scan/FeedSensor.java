package dev.sightline.rover.scan;

import dev.sightline.api.link.Backend;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.link.Tick;
import dev.sightline.api.world.Scan;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sensor whose readings arrive over a rover's link. */
public abstract class FeedSensor implements Sensor {
    private @Nullable ScanFeed feed;

    /** Has the backend's link put this sensor's readings into a new feed. */
    protected abstract ScanFeed subscribe(Backend backend);

    @Override
    public final void attach(Backend backend) {
        feed = subscribe(backend);
    }

    @Override
    public final Optional<Scan> read(Tick tick) {
        return Objects.requireNonNull(feed, "the sensor is not attached").take(tick);
    }
}
