package dev.sightline.api.plan;

/** Shapes the edges of a planner's tree. It need not arrive exactly: the node is wherever the edge ends. */
public interface SteeringFunction {
    /** Drives {@code edge} towards a pose, until it is there or {@link Edge#drive} returns false. */
    void steer(Edge edge, double x, double y, double heading);

    /**
     * The mean rate, rad/s, at which it brings a heading error down from one size to another, when cruising at
     * {@code speed} with the yaw rate held to {@code maxYawRate}.
     */
    default double meanTurnRate(double fromError, double toError, double speed, double maxYawRate) {
        return maxYawRate;
    }
}
