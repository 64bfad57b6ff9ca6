package dev.sightline.rover.ros;

import static dev.sightline.rover.ros.RosFields.number;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.model.Pose;

/** The pose of one frame in another, in space. Its rotation is the unit quaternion {@code (w, v)}. */
record RigidTransform(Vector3 origin, double w, Vector3 v) {
    static final RigidTransform IDENTITY = new RigidTransform(Vector3.ZERO, 1, Vector3.ZERO);

    /** How far a quaternion's norm may be from one. Those written by hand have few digits. */
    private static final double NORM_TOLERANCE = 0.05;

    /** From a message's vector and quaternion. Throws IllegalArgumentException unless they are a pose. */
    static RigidTransform of(JsonNode position, JsonNode orientation) {
        Vector3 origin = vector(position);
        Vector3 v = vector(orientation);
        double w = number(orientation, "/w");
        double norm = Math.sqrt(v.dot(v) + w * w);
        if (!Double.isFinite(origin.dot(origin)) || !(Math.abs(norm - 1) < NORM_TOLERANCE)) {
            throw new IllegalArgumentException("it has an invalid position or quaternion");
        }
        return new RigidTransform(origin, w / norm, v.times(1 / norm));
    }

    private static Vector3 vector(JsonNode message) {
        return new Vector3(number(message, "/x"), number(message, "/y"), number(message, "/z"));
    }

    RigidTransform compose(RigidTransform local) {
        return new RigidTransform(
                origin.plus(axis(local.origin)),
                w * local.w - v.dot(local.v),
                local.v.times(w).plus(v.times(local.w)).plus(v.cross(local.v)));
    }

    RigidTransform inverse() {
        return new RigidTransform(Vector3.ZERO, w, v.times(-1))
                .compose(new RigidTransform(origin.times(-1), 1, Vector3.ZERO));
    }

    /** Where a direction of this frame's own points: {@code u + 2 v x (v x u + w u)}. */
    Vector3 axis(Vector3 own) {
        return own.plus(v.cross(v.cross(own).plus(own.times(w))).times(2));
    }

    /** As seen from above. */
    Pose planar() {
        return new Pose(origin.x(), origin.y(), axis(Vector3.X).heading());
    }
}
