package dev.sightline.rover.ros;

/** A point or a direction in space. */
record Vector3(double x, double y, double z) {
    static final Vector3 ZERO = new Vector3(0, 0, 0);
    static final Vector3 X = new Vector3(1, 0, 0);
    static final Vector3 Z = new Vector3(0, 0, 1);

    Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** As seen from above, anticlockwise from x. */
    double heading() {
        return Math.atan2(y, x);
    }
}
