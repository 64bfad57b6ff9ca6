package dev.sightline.api.testing;

import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.Branch;
import java.util.Arrays;

/** A branch that is one arc, which may be slowed to any speed above zero. */
final class Arc implements Branch {
    private static final int POSES = 60;
    private static final double STEP = 0.05;

    private final Pose start;
    private final double curvature;
    private final Pose[] poses = new Pose[POSES];
    private final double[] speeds = new double[POSES];

    Arc(Pose start, double curvature) {
        this.start = start;
        this.curvature = curvature;
        poses[0] = start;
        for (int i = 1; i < POSES; i++) {
            poses[i] = advance(poses[i - 1], STEP, curvature);
        }
        Arrays.fill(speeds, Math.min(TestWorld.ROBOT.maxSpeed(), TestWorld.ROBOT.maxYawRate() / Math.abs(curvature)));
    }

    /** The pose at the end of a short arc, with its heading not wrapped. */
    static Pose advance(Pose from, double length, double curvature) {
        double middle = from.heading() + length * curvature / 2;
        return new Pose(
                from.x() + length * Math.cos(middle),
                from.y() + length * Math.sin(middle),
                from.heading() + length * curvature);
    }

    @Override
    public int size() {
        return POSES;
    }

    @Override
    public double x(int pose) {
        return poses[pose].x();
    }

    @Override
    public double y(int pose) {
        return poses[pose].y();
    }

    @Override
    public double heading(int pose) {
        return poses[pose].heading();
    }

    @Override
    public double cos(int pose) {
        return Math.cos(heading(pose));
    }

    @Override
    public double sin(int pose) {
        return Math.sin(heading(pose));
    }

    @Override
    public double arc(int pose) {
        return pose * STEP;
    }

    @Override
    public double curvature(int pose) {
        return curvature;
    }

    @Override
    public double speed(int pose) {
        return speeds[pose];
    }

    @Override
    public boolean limitSpeed(int pose, double speed) {
        Promise.require(!Double.isNaN(speed), "a speed limit is a number", this, pose);
        if (speed > 0) {
            speeds[pose] = Math.min(speeds[pose], speed);
        }
        return speed > 0;
    }

    @Override
    public double targetX() {
        return x(POSES - 1);
    }

    @Override
    public double targetY() {
        return y(POSES - 1);
    }

    @Override
    public double meanTurnRate(double fromError, double toError) {
        return TestWorld.ROBOT.maxYawRate();
    }

    @Override
    public String toString() {
        return "an arc of curvature " + curvature + " from " + start;
    }
}
