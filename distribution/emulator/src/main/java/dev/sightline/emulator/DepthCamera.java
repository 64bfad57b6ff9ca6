package dev.sightline.emulator;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.model.FieldOfView;
import java.util.Arrays;

/**
 * Draws depth images of a level floor, on which every obstacle stands as a tall wall.
 *
 * @param height m, of the lens
 * @param pitch rad, positive looking down
 * @param roll rad, positive with the right side down
 */
record DepthCamera(double height, double pitch, double roll) {
    /** Pixels; each spans about half a degree. */
    static final double FOCAL_LENGTH = 120;

    /** Rows, for an upright opening of 67 degrees. */
    static final int ROWS = 160;

    /** The image is wider than the sensor's claimed opening by this, since tilting narrows the view from above. */
    private static final double SPARE_ANGLE = Math.toRadians(12);

    private static final double USUAL_HEIGHT = 0.15;
    private static final double WIDEST_ANGLE = Math.toRadians(140);
    private static final double RAY_SPACING = Math.toRadians(0.1);

    /** Nearly the most that 16 bits of millimetres hold, m. */
    private static final double REACH = 60;

    /** The camera as a scenario's depth-image sensor mounts it; with another sensor, as that one does by default. */
    static DepthCamera of(JsonNode sensor) {
        return new DepthCamera(
                sensor.path("height").asDouble(USUAL_HEIGHT),
                Math.toRadians(sensor.path("pitch_deg").asDouble()),
                Math.toRadians(sensor.path("roll_deg").asDouble()));
    }

    static int columns(FieldOfView field) {
        return 2 * (int) Math.ceil(FOCAL_LENGTH * Math.tan(Math.min(field.angle() + SPARE_ANGLE, WIDEST_ANGLE) / 2));
    }

    /** Metres along the optical axis, row by row, with the special values of REP 117. */
    float[] draw(RoverReport.View view) {
        int columns = columns(view.field());
        float[] image = new float[ROWS * columns];
        int raysPerSide = (int) Math.ceil(Math.PI / RAY_SPACING);
        double[] walls = new double[2 * raysPerSide + 1];
        Arrays.fill(walls, -1);
        double cosRoll = Math.cos(roll);
        double sinRoll = Math.sin(roll);
        double cosPitch = Math.cos(pitch);
        double sinPitch = Math.sin(pitch);
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < columns; column++) {
                double imageLeft = ((columns - 1) / 2.0 - column) / FOCAL_LENGTH;
                double imageUp = ((ROWS - 1) / 2.0 - row) / FOCAL_LENGTH;
                double left = imageLeft * cosRoll - imageUp * sinRoll;
                double tiltedUp = imageLeft * sinRoll + imageUp * cosRoll;
                double ahead = cosPitch + tiltedUp * sinPitch;
                double up = tiltedUp * cosPitch - sinPitch;
                int ray = (int) Math.round(Math.atan2(left, ahead) / RAY_SPACING);
                if (walls[ray + raysPerSide] < 0) {
                    walls[ray + raysPerSide] = view.probe().cast(ray * RAY_SPACING, REACH);
                }
                double overFloor = Math.sqrt(ahead * ahead + left * left);
                double depth = Math.min(walls[ray + raysPerSide] / overFloor, up < 0 ? height / -up : REACH + 1);
                image[row * columns + column] = (float)
                        (depth * overFloor < view.field().minRange()
                                ? Double.NEGATIVE_INFINITY
                                : depth > REACH ? Double.POSITIVE_INFINITY : depth);
            }
        }
        return image;
    }
}
