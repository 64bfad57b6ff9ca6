package dev.sightline.emulator;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.world.Scan;
import java.util.stream.IntStream;

/**
 * How the scenario's sensor reports ranges, so that one set of files serves the emulator and the run.
 *
 * @param proximity whether it is the autopilot's own, and reports in sectors
 * @param sense -1 if its angles run the other way, else 1
 * @param offset rad, anticlockwise from the mount's heading to its zero
 * @param noReturn the value of {@code sensor.no_return}
 */
record RangeSensor(boolean proximity, double sense, double offset, String noReturn) {
    /** Takes the {@code sensor} block of a resolved scenario. */
    static RangeSensor of(JsonNode sensor) {
        return new RangeSensor(
                sensor.path("type").asText().equals("proximity"),
                sensor.path("upside_down").asBoolean() ? -1 : 1,
                Math.toRadians(sensor.path("angle_offset_deg").asDouble()),
                sensor.path("no_return").asText("rep117"));
    }

    /** The anticlockwise angle that it reports for a bearing. */
    double angle(double bearing) {
        return sense * (bearing - offset);
    }

    /** The scan itself or, if its infinities might not count as clear, the same within a distant wall. */
    Scan readable(Scan scan) {
        boolean wide = scan.size() * scan.bearingStep() > Math.PI;
        if (noReturn.equals("rep117") || (noReturn.equals("infinity") && !wide)) {
            return scan;
        }
        double wall = 2 * scan.maxRange();
        return new Scan(
                scan.time(),
                scan.origin(),
                scan.bearing(0),
                scan.bearingStep(),
                scan.minRange(),
                2 * wall,
                IntStream.range(0, scan.size())
                        .mapToDouble(beam -> Math.min(wall, scan.range(beam)))
                        .toArray());
    }
}
