package dev.sightline.api.testing.internal;

import dev.sightline.api.model.Pose;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.List;

/** A branch drawn by a test, all at one speed until a constraint lowers it. */
public final class DrawnBranch implements Branch {
    private static final int PIVOT_STEPS = 20;

    private final List<Pose> poses = new ArrayList<>();
    private final List<Double> arcs = new ArrayList<>(List.of(0.0));
    private final List<Double> curvatures = new ArrayList<>(List.of(0.0));
    private final List<Double> speeds = new ArrayList<>();
    private final double cruise;
    private final double crawl;
    private final double turnRate;
    private final double step;
    private Point target = new Point(0, 0);

    /**
     * A branch of one pose.
     *
     * @param cruise the speed of every pose that is driven to, m/s
     * @param crawl the lowest speed limit that it accepts, m/s
     * @param turnRate the steering's mean turn rate, rad/s
     * @param step the longest arc between two poses, m
     */
    public DrawnBranch(Pose start, double cruise, double crawl, double turnRate, double step) {
        poses.add(start);
        speeds.add(cruise);
        this.cruise = cruise;
        this.crawl = crawl;
        this.turnRate = turnRate;
        this.step = step;
    }

    /** Where an arc from a pose ends, with its heading not wrapped. */
    public static Pose along(Pose from, double length, double curvature) {
        double half = length * curvature / 2;
        double chord = half == 0 ? length : length * (Math.sin(half) / half);
        return new Pose(
                from.x() + chord * Math.cos(from.heading() + half),
                from.y() + chord * Math.sin(from.heading() + half),
                from.heading() + 2 * half);
    }

    public DrawnBranch drive(double length, double curvature) {
        int steps = (int) Math.ceil(length / step);
        for (int i = 0; i < steps; i++) {
            add(along(end(), length / steps, curvature), length / steps, curvature, cruise);
        }
        return this;
    }

    public DrawnBranch pivot(double angle) {
        speeds.set(size() - 1, 0.0);
        for (int i = 0; i < PIVOT_STEPS; i++) {
            add(end().compose(new Pose(0, 0, angle / PIVOT_STEPS)), 0, 0, 0);
        }
        return this;
    }

    public DrawnBranch towards(double x, double y) {
        target = new Point(x, y);
        return this;
    }

    public Pose end() {
        return poses.get(size() - 1);
    }

    public double slowest() {
        return speeds.stream().filter(speed -> speed > 0).min(Double::compare).orElseThrow();
    }

    private void add(Pose pose, double length, double curvature, double speed) {
        arcs.add(arc(size() - 1) + length);
        poses.add(pose);
        curvatures.add(curvature);
        speeds.add(speed);
    }

    @Override
    public int size() {
        return poses.size();
    }

    @Override
    public double x(int pose) {
        return poses.get(pose).x();
    }

    @Override
    public double y(int pose) {
        return poses.get(pose).y();
    }

    @Override
    public double heading(int pose) {
        return poses.get(pose).heading();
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
        return arcs.get(pose);
    }

    @Override
    public double curvature(int pose) {
        return curvatures.get(pose);
    }

    @Override
    public double speed(int pose) {
        return speeds.get(pose);
    }

    @Override
    public boolean limitSpeed(int pose, double speed) {
        if (Double.isNaN(speed)) {
            throw new AssertionError("broken promise: a speed limit is a number; at [" + this + ", " + pose + "]");
        }
        if (speed < Math.min(crawl, speed(pose))) {
            return false;
        }
        speeds.set(pose, Math.min(speed, speed(pose)));
        return true;
    }

    @Override
    public double targetX() {
        return target.x();
    }

    @Override
    public double targetY() {
        return target.y();
    }

    @Override
    public double meanTurnRate(double fromError, double toError) {
        return turnRate;
    }

    @Override
    public String toString() {
        return "a branch from " + poses.get(0) + " that ends with the curvature " + curvature(size() - 1);
    }
}
