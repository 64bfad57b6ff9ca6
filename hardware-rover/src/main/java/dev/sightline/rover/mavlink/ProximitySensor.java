package dev.sightline.rover.mavlink;

import dev.sightline.api.Context;
import dev.sightline.api.Setting;
import dev.sightline.api.link.Backend;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.rover.drive.Telemetry;
import dev.sightline.rover.scan.FeedSensor;
import dev.sightline.rover.scan.OutageCheck;
import dev.sightline.rover.scan.ScanFeed;
import dev.sightline.rover.scan.SensorReading;
import io.dronefleet.mavlink.common.DistanceSensor;
import java.util.Optional;
import java.util.OptionalInt;

/** Reads the eight sectors into which ArduPilot sorts the echoes of its own proximity sensors. */
public final class ProximitySensor extends FeedSensor {
    public static final String TYPE = "proximity";

    /** What a sector without an echo means. */
    public enum EmptySector {
        /** It stays unseen. */
        UNKNOWN,
        /** It is clear as far as the sensor reaches. */
        MAX_DISTANCE
    }

    /** The keys of the {@code proximity} sensor. */
    public record Settings(
            @Setting(
                    about = "How much of each sector is swept: 45 for a spinning lidar, else a rangefinder's opening.",
                    unit = "deg",
                    min = 2,
                    max = SectorSweep.SECTOR_DEG)
            double beamWidthDeg,

            @Setting(
                    about = "Whether a sector at the greatest distance is clear. A failed one reads the same.",
                    byDefault = "unknown")
            EmptySector noReturn,

            @Setting(
                    about = "A sector's age on arrival. Its stamp tells only when it was sent.",
                    byDefault = "0.1",
                    unit = "s",
                    min = 0)
            double latency) {}

    private final Settings settings;
    private final Context context;
    private final SectorSweep sweep;
    private long readings;

    public ProximitySensor(Settings settings, Context context) {
        this.settings = settings;
        this.context = context;
        this.sweep = new SectorSweep(
                settings.beamWidthDeg(), settings.noReturn() == EmptySector.MAX_DISTANCE, new OutageCheck(context));
    }

    @Override
    protected ScanFeed subscribe(Backend backend) {
        MavlinkLink link = MavlinkLink.of(backend, TYPE);
        ScanFeed feed = ScanFeed.watchedBy(link.telemetry(), "DISTANCE_SENSOR", settings.latency(), context);
        link.subscribe(new ScanSource<>(
                DistanceSensor.class,
                true,
                OptionalInt.empty(),
                "the autopilot's proximity sensor is healthy and has echoes (on open ground ArduPilot sends nothing)",
                message -> decode(message, link.telemetry()).ifPresent(reading -> feed.offerFrom(() -> reading))));
        return feed;
    }

    Optional<SensorReading> decode(DistanceSensor message, Telemetry telemetry) {
        Optional<SensorReading> reading = sweep.add(message);
        // The first burst may have been joined half-way.
        if (reading.isPresent() && ++readings == 2) {
            warnOfMissingSectors(telemetry);
        }
        if (settings.noReturn() == EmptySector.MAX_DISTANCE && readings > 1) {
            reading.map(SensorReading::doubt).filter(doubt -> !doubt.isEmpty()).ifPresent(telemetry::warnOnce);
        }
        return reading;
    }

    private void warnOfMissingSectors(Telemetry telemetry) {
        FieldOfView view = context.view();
        double width = Math.toRadians(SectorSweep.SECTOR_DEG);
        for (int sector = 0; sector < SectorSweep.SECTORS; sector++) {
            double offCentre =
                    Math.abs(Angles.wrap(sector * width + view.mount().heading()));
            if (!sweep.wasEverSent(sector) && offCentre < (view.angle() + width) / 2 - 1e-9) {
                telemetry.warn("the proximity sector at " + sector * SectorSweep.SECTOR_DEG + " deg clockwise stays"
                        + " unseen: ArduPilot leaves it out until its first echo, so walk round the rover once");
            }
        }
    }
}
