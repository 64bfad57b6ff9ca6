package dev.sightline.perception.depth;

/**
 * How a camera stands above the floor.
 *
 * @param height m, of the lens
 * @param pitch rad, positive looking down
 * @param roll rad, positive with the right side down
 */
public record LensPose(double height, double pitch, double roll) {
    /** A direction in the optical frame, which has x right, y down and z forward (REP 103). */
    public record Axis(double x, double y, double z) {
        /** How far a point of that frame lies along this direction. */
        public double of(double right, double down, double depth) {
            return x * right + y * down + z * depth;
        }

        double dot(Axis other) {
            return of(other.x, other.y, other.z);
        }
    }

    /** The pose at a distance from a plane whose unit normal points to the lens's side. */
    static LensPose above(Axis up, double height) {
        return new LensPose(height, Math.asin(-up.z()), Math.atan2(-up.x(), -up.y()));
    }

    /** Along the floor, where the camera is heading. */
    public Axis ahead() {
        return new Axis(-Math.sin(roll) * Math.sin(pitch), -Math.cos(roll) * Math.sin(pitch), Math.cos(pitch));
    }

    public Axis left() {
        return new Axis(-Math.cos(roll), Math.sin(roll), 0);
    }

    public Axis up() {
        return new Axis(-Math.sin(roll) * Math.cos(pitch), -Math.cos(roll) * Math.cos(pitch), -Math.sin(pitch));
    }

    /** How high the floor of another pose lies above this one's, m, at a range and a bearing from the lens. */
    double riseOf(LensPose other, double range, double bearing) {
        Axis normal = other.up();
        double along = Math.cos(bearing) * ahead().dot(normal) + Math.sin(bearing) * left().dot(normal);
        return height - (other.height + range * along) / up().dot(normal);
    }

    /** The angle between the floors of two poses, rad. */
    double tiltFrom(LensPose other) {
        return Math.acos(Math.min(1, up().dot(other.up())));
    }
}
