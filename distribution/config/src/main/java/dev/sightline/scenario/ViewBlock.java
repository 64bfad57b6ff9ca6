package dev.sightline.scenario;

import dev.sightline.api.Setting;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;

/** The keys of {@code sensor} that all its types share. */
public record ViewBlock(
        @Setting(about = "The whole horizontal opening.", unit = "deg", positive = true, max = 360)
        double fovDeg,

        @Setting(about = "How far it sees.", unit = "m", positive = true, max = 200)
        double range,

        @Setting(about = "Nothing nearer than this is seen.", byDefault = "0", unit = "m", min = 0)
        double minRange,

        @Setting(about = "Its pose on the body.", byDefault = "{}")
        Mount mount) {
    /** {@code sensor.mount}. */
    public record Mount(
            @Setting(about = "Ahead of the body's centre.", byDefault = "0", unit = "m", min = -10, max = 10)
            double x,

            @Setting(about = "To the left of the body's centre.", byDefault = "0", unit = "m", min = -10, max = 10)
            double y,

            @Setting(about = "Anticlockwise from straight ahead.", byDefault = "0", unit = "deg", min = -360, max = 360)
            double headingDeg) {}

    FieldOfView toView() {
        return new FieldOfView(
                Math.toRadians(fovDeg), range, minRange, Pose.fromDegrees(mount.x(), mount.y(), mount.headingDeg()));
    }
}
