package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.internal.link.ReceivedMap;
import dev.sightline.api.model.Pose;
import dev.sightline.rover.drive.MessageText;
import java.nio.ByteBuffer;
import java.util.BitSet;

/** Reads a nav_msgs/OccupancyGrid. A malformed one throws IllegalArgumentException. */
final class OccupancyGridMessage {
    /** Percentages up to the first are free and from the second occupied, as Nav2's map saver has it. */
    private static final int FREE = 25;

    private static final int OCCUPIED = 65;

    /** The limits of a map file's cell, m. */
    private static final double FINEST = 1e-4;

    private static final double COARSEST = 100;

    private OccupancyGridMessage() {}

    static ReceivedMap read(JsonNode message, String mapFrame, RosbridgeSettings.UnknownCells unknownCells) {
        String frame = RosFields.frame(message);
        if (!frame.isEmpty() && !frame.equals(mapFrame)) {
            throw new IllegalArgumentException(
                    "its frame is " + MessageText.quoted(frame) + ", but backend.tf.map_frame is " + mapFrame);
        }
        JsonNode info = message.path("info");
        int width = RosFields.count(info, "width");
        int height = RosFields.count(info, "height");
        // It is a float32, whose shortest decimal is what the map's file said.
        double resolution = Double.parseDouble(Float.toString((float) RosFields.number(info, "/resolution")));
        ByteBuffer cells = RosFields.bytes(message, "data");
        if (!(resolution >= FINEST && resolution <= COARSEST)
                || cells.limit() == 0
                || cells.limit() != (long) width * height) {
            throw new IllegalArgumentException(
                    "it has " + cells.limit() + " cells for " + width + " x " + height + " of " + resolution + " m");
        }
        var occupied = new BitSet();
        var unknown = new BitSet();
        for (int cell = 0; cell < cells.limit(); cell++) {
            int percent = cells.get(cell);
            occupied.set(cell, percent >= OCCUPIED);
            unknown.set(cell, percent < 0 || (percent > FREE && percent < OCCUPIED));
        }
        Pose origin = RigidTransform.of(info.at("/origin/position"), info.at("/origin/orientation"))
                .planar();
        return new ReceivedMap(
                width,
                height,
                resolution,
                origin,
                occupied,
                unknown,
                unknownCells == RosbridgeSettings.UnknownCells.BLOCKED);
    }
}
