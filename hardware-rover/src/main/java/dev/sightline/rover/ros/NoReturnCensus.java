package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.internal.link.Finding;
import dev.sightline.rover.drive.MessageText;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts how a laser's driver fills the beams that have no echo, for the doctor. Thread-safe. */
final class NoReturnCensus {
    /** Fewer such beams than this share are failed measurements, and no open space. */
    private static final double OPEN_SPACE = 0.05;

    private static final Map<NoReturn, String> LABELS = Map.of(
            NoReturn.INFINITY,
            "+Inf or range_max",
            NoReturn.ZERO,
            "0",
            NoReturn.NAN,
            "NaN",
            NoReturn.BEYOND_MAX,
            "above range_max");

    private final Map<NoReturn, Long> counts = new EnumMap<>(NoReturn.class);
    private long beams;

    /** Takes a sensor_msgs/LaserScan. */
    synchronized void observe(JsonNode message) {
        double max = RosFields.number(message, "/range_max");
        for (double value : RosFields.floats(message, "ranges")) {
            beams++;
            if (value == Double.POSITIVE_INFINITY || value == max) {
                counts.merge(NoReturn.INFINITY, 1L, Long::sum);
            } else if (value == 0 || !(value < max)) {
                counts.merge(
                        value == 0 ? NoReturn.ZERO : value > max ? NoReturn.BEYOND_MAX : NoReturn.NAN, 1L, Long::sum);
            }
        }
    }

    synchronized List<Finding> findings(String topic, @Nullable NoReturn declared) {
        if (beams == 0) {
            return List.of();
        }
        String shares = counts.entrySet().stream()
                .map(kind ->
                        MessageText.number(100.0 * kind.getValue() / beams) + "% read " + LABELS.get(kind.getKey()))
                .collect(Collectors.joining(", "));
        String advice = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(kind -> kind.getValue() >= OPEN_SPACE * beams)
                .map(kind -> "if those that read " + LABELS.get(kind.getKey()) + " face open space, sensor.no_return: "
                        + kind.getKey().spelling() + " clears it, and unknown is the safe choice")
                .orElse("face it towards open space to learn its sensor.no_return");
        return List.of(Finding.note(
                topic,
                (counts.isEmpty() ? "every beam has an echo" : "of the beams, " + shares) + "; " + advice + " (now "
                        + (declared == null ? "unset" : declared.spelling()) + ")"));
    }
}
