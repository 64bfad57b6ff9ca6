package dev.sightline.rover.mavlink;

import dev.sightline.rover.scan.OutageCheck;
import dev.sightline.rover.scan.RangeFan;
import dev.sightline.rover.scan.SensorReading;
import io.dronefleet.mavlink.common.DistanceSensor;
import java.util.Arrays;
import java.util.Optional;

/**
 * Joins the DISTANCE_SENSOR messages of ArduPilot's eight proximity sectors into readings. They come in a burst,
 * clockwise from straight ahead, and each gives the nearest echo anywhere in its sector. Not thread-safe.
 */
final class SectorSweep {
    static final int SECTORS = 8;
    static final int SECTOR_DEG = 360 / SECTORS;

    /** The id of the sector straight ahead. Lower ones are single rangefinders. */
    private static final int FIRST_ID = 10;

    /** The stamps of one burst lie within this, ms. */
    private static final long BURST = 20;

    private final double beamWidthDeg;
    private final boolean maxIsClear;
    private final OutageCheck outages;
    private final double[] distances = new double[SECTORS];
    private int lastSector = -1;
    private int everSent;
    private long stampMillis;
    private double minRange;
    private double maxRange;

    SectorSweep(double beamWidthDeg, boolean maxIsClear, OutageCheck outages) {
        this.beamWidthDeg = beamWidthDeg;
        this.maxIsClear = maxIsClear;
        this.outages = outages;
    }

    /**
     * Takes a message, and returns the reading that it ends. Throws IllegalArgumentException if that makes no sense.
     */
    Optional<SensorReading> add(DistanceSensor message) {
        int sector = message.orientation().value();
        if (sector < 0 || sector >= SECTORS || message.id() != FIRST_ID + sector) {
            return Optional.empty();
        }
        boolean startsNext = sector <= lastSector || Math.abs(message.timeBootMs() - stampMillis) > BURST;
        Optional<SensorReading> ended = lastSector >= 0 && startsNext ? Optional.of(finish()) : Optional.empty();
        if (lastSector < 0) {
            // A sector that is lost or left out stays unseen.
            Arrays.fill(distances, Double.NaN);
            stampMillis = message.timeBootMs();
            minRange = 0.01 * message.minDistance();
            maxRange = 0.01 * message.maxDistance();
        }
        distances[sector] = metres(message);
        everSent |= 1 << sector;
        lastSector = sector;
        return sector == SECTORS - 1 ? Optional.of(finish()) : ended;
    }

    /** ArduPilot leaves a sector out until its first echo. */
    boolean wasEverSent(int sector) {
        return (everSent & (1 << sector)) != 0;
    }

    /** A sector without an echo reads exactly the greatest distance. */
    private double metres(DistanceSensor message) {
        if (message.currentDistance() == message.maxDistance()) {
            return maxIsClear ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return message.currentDistance() > 0 ? 0.01 * message.currentDistance() : Double.NaN;
    }

    /** The echo may lie anywhere in the sector, so each of its beams reads it. Beams lie a degree apart. */
    private SensorReading finish() {
        lastSector = -1;
        double[] ranges = new double[360];
        Arrays.setAll(ranges, clockwise -> {
            int sector = Math.round((float) clockwise / SECTOR_DEG);
            boolean covered = Math.abs(clockwise - sector * SECTOR_DEG) <= beamWidthDeg / 2;
            return covered ? distances[sector % SECTORS] : Double.NaN;
        });
        double stamp = 1e-3 * (double) stampMillis;
        RangeFan fan = new RangeFan(0, -Math.toRadians(1), minRange, maxRange, ranges);
        String doubt = doubt(stamp);
        return new SensorReading(
                stamp, doubt.isEmpty() ? fan : fan.echoesOnly(), SensorReading.Zero.BODY, false, doubt);
    }

    /** Why a sector without an echo is not clear, or empty if it is. */
    private String doubt(double stamp) {
        if (!maxIsClear) {
            return "with sensor.no_return: unknown only echoes clear space; max-distance lets an empty sector clear it";
        }
        return outages.signIn(new RangeFan(0, -Math.toRadians(SECTOR_DEG), minRange, maxRange, distances), stamp, true)
                .map(sign -> "a proximity sweep " + sign + ", which even sensor.no_return: max-distance takes for an"
                        + " outage, so only echoes clear space; no value changes that")
                .orElse("");
    }
}
