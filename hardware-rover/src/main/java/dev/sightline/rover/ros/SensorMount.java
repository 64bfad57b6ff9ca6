package dev.sightline.rover.ros;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Pose;
import dev.sightline.perception.depth.DepthSettings;
import dev.sightline.rover.drive.MessageText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a sensor's place in TF becomes keys of its block.
 *
 * @param topic whose messages name the sensor's frame
 * @param fromTf whether the files leave the place to TF
 * @param declared the keys as the files have them
 * @param keys from the sensor's pose in the body's frame. Throws IllegalArgumentException for one that cannot serve.
 */
record SensorMount(
        String topic,
        String type,
        boolean fromTf,
        Map<String, Object> declared,
        Function<RigidTransform, Map<String, Object>> keys) {
    /** The key that also needs to know where the floor is. */
    static final String HEIGHT = "height";

    /** A scan that is tilted by more leaves its plane by over 10 cm at 3 m, rad. */
    private static final double MAX_TILT = Math.toRadians(2);

    /** The most that {@code sensor.pitch_deg} may be. */
    private static final double MAX_PITCH_DEG = 45;

    /** A file agrees with TF within these, m and deg. */
    private static final double LENGTH_TOLERANCE = 0.01;

    private static final double ANGLE_TOLERANCE_DEG = 0.5;

    /** The view keeps its declared heading, and the scanner's own turn goes into the offset. */
    static SensorMount ofLaser(LaserScanSensor.Settings settings, Pose mount) {
        return new SensorMount(
                settings.topic(),
                "sensor_msgs/LaserScan",
                settings.mountFromTf(),
                laserKeys(mount, Objects.requireNonNullElse(settings.angleOffsetDeg(), 0.0), settings.upsideDown()),
                place -> {
                    double up = place.axis(Vector3.Z).z();
                    if (Math.abs(up) < Math.cos(MAX_TILT)) {
                        throw new IllegalArgumentException("it is tilted by "
                                + MessageText.number(Math.toDegrees(Math.acos(Math.abs(up))))
                                + " deg, and a scan must be level");
                    }
                    Pose seen = place.planar();
                    return laserKeys(seen, Math.toDegrees(Angles.wrap(seen.heading() - mount.heading())), up < 0);
                });
    }

    private static Map<String, Object> laserKeys(Pose place, double offsetDeg, boolean upsideDown) {
        Map<String, Object> keys = position(place);
        keys.put("angle_offset_deg", rounded(offsetDeg));
        keys.put("upside_down", upsideDown);
        return keys;
    }

    /** An image's frame is optical: z forward, x right and y down (REP 103). */
    static SensorMount ofCamera(DepthSettings settings, Pose mount) {
        return new SensorMount(
                settings.infoTopic(),
                "sensor_msgs/CameraInfo",
                settings.mountFromTf(),
                cameraKeys(mount, settings.height(), settings.pitchDeg(), settings.rollDeg()),
                place -> {
                    Vector3 forward = place.axis(Vector3.Z);
                    double pitchDeg = Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, -forward.z()))));
                    if (Math.abs(pitchDeg) > MAX_PITCH_DEG) {
                        throw new IllegalArgumentException("its z axis is " + MessageText.number(Math.abs(pitchDeg))
                                + " deg from level, so it is no optical frame, or the camera is too steep");
                    }
                    double heading = forward.heading();
                    var levelRight = new Vector3(Math.sin(heading), -Math.cos(heading), 0);
                    Vector3 right = place.axis(Vector3.X);
                    double roll = Math.atan2(right.dot(forward.cross(levelRight)), right.dot(levelRight));
                    Vector3 lens = place.origin();
                    return cameraKeys(new Pose(lens.x(), lens.y(), heading), lens.z(), pitchDeg, Math.toDegrees(roll));
                });
    }

    private static Map<String, Object> cameraKeys(Pose place, double height, double pitchDeg, double rollDeg) {
        Map<String, Object> keys = position(place);
        keys.put("mount.heading_deg", rounded(Math.toDegrees(place.heading())));
        keys.put(HEIGHT, rounded(height));
        keys.put("pitch_deg", rounded(pitchDeg));
        keys.put("roll_deg", rounded(rollDeg));
        return keys;
    }

    private static Map<String, Object> position(Pose place) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("mount.x", rounded(place.x()));
        keys.put("mount.y", rounded(place.y()));
        return keys;
    }

    /** To a millimetre, or a thousandth of a degree. */
    static double rounded(double value) {
        return Math.round(1000 * value) / 1000.0;
    }

    /** Those of the keys found whose declared values differ. */
    List<String> disagreements(Map<String, Object> found) {
        return found.keySet().stream()
                .filter(key -> !agree(key, found.get(key), declared.get(key)))
                .toList();
    }

    private static boolean agree(String key, @Nullable Object found, @Nullable Object declared) {
        if (found instanceof Double a && declared instanceof Double b) {
            return key.endsWith("_deg")
                    ? Math.abs(Math.IEEEremainder(a - b, 360)) <= ANGLE_TOLERANCE_DEG
                    : Math.abs(a - b) <= LENGTH_TOLERANCE;
        }
        return Objects.equals(found, declared);
    }
}
