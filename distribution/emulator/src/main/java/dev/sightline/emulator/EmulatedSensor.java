package dev.sightline.emulator;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.link.Sensor;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.perception.depth.CameraSimulator;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.perception.depth.LensPose;
import dev.sightline.scenario.Scenario;
import dev.sightline.settings.BoundPart;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One of the scenario's sensors, and where its messages go.
 *
 * @param topics the ROS topics that its keys name
 * @param component the MAVLink component that it speaks as
 */
record EmulatedSensor(
        int index,
        FieldOfView field,
        LensPose lens,
        CameraSimulator.Model model,
        RangeSensor ranges,
        List<String> topics,
        int component) {
    /** MAV_COMP_ID_OBSTACLE_AVOIDANCE. */
    private static final int USUAL_COMPONENT = 196;
    /** Of a sensor that states none, m. */
    private static final double USUAL_HEIGHT = 0.15;

    static List<EmulatedSensor> allOf(Scenario scenario) {
        return IntStream.range(0, scenario.context().views().size())
                .mapToObj(i -> of(
                        i,
                        scenario.context().views().get(i),
                        scenario.spec().sensors().get(i)))
                .toList();
    }

    private static EmulatedSensor of(int index, FieldOfView field, BoundPart<Sensor> sensor) {
        JsonNode keys = sensor.resolved();
        Optional<DepthSettings> camera = sensor.settingsAs(DepthSettings.class);
        String topic = keys.path("topic").asText();
        return new EmulatedSensor(
                index,
                field,
                camera.map(own -> own.rig().lens())
                        .orElse(new LensPose(keys.path("height").asDouble(USUAL_HEIGHT), 0, 0)),
                camera.map(DepthSettings::simulatedAs).orElse(CameraSimulator.Model.IDEAL),
                RangeSensor.of(keys),
                List.of(
                        topic,
                        topic + "/compressedDepth",
                        keys.path("info_topic").asText()),
                keys.path("component").asInt(USUAL_COMPONENT + index));
    }

    /** The name of one of its TF frames, which is numbered from the second sensor on. */
    String frame(String name) {
        return index == 0 ? name : name + "_" + (index + 1);
    }
}
