package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surroundings;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Shape;
import java.util.ArrayList;
import java.util.List;

/** A branch drawn by a test, all at one speed until a constraint lowers it. */
final class DrawnBranch implements Branch {
    static final double TURN_RATE = 0.5;

    private final List<Pose> poses = new ArrayList<>();
    private final List<Double> arcs = new ArrayList<>(List.of(0.0));
    private final List<Double> curvatures = new ArrayList<>(List.of(0.0));
    private final List<Double> speeds = new ArrayList<>();
    private final double cruise;
    private Point target = new Point(0, 0);

    DrawnBranch(Pose start, double speed) {
        poses.add(start);
        speeds.add(speed);
        cruise = speed;
    }

    static Context context(FieldOfView view, double startClearRadius) {
        Mission mission = new Mission(Pose.ORIGIN, new Goal(9, 9, 1), startClearRadius, 60);
        return Context.of(new Robot(0.25, 1, 0.5, TURN_RATE, 0), view, Noise.NONE, mission, 0.05, 1)
                .withClearance(0.1);
    }

    static Surroundings world(Context context, Shape... known) {
        return new WorldMapper(context, new Bounds(-30, -30, 30, 30), List.of(known)).live();
    }

    /** Where an arc from a pose ends. */
    static Pose along(Pose from, double length, double curvature) {
        double turn = length * curvature;
        Pose end = from.compose(
                curvature == 0
                        ? new Pose(length, 0, 0)
                        : new Pose(Math.sin(turn) / curvature, (1 - Math.cos(turn)) / curvature, 0));
        return new Pose(end.x(), end.y(), from.heading() + turn);
    }

    DrawnBranch drive(double length, double curvature) {
        int steps = (int) Math.ceil(length / 0.1);
        for (int i = 0; i < steps; i++) {
            add(along(end(), length / steps, curvature), length / steps, curvature, cruise);
        }
        return this;
    }

    DrawnBranch pivot(double angle) {
        speeds.set(size() - 1, 0.0);
        for (int i = 0; i < 20; i++) {
            add(end().compose(new Pose(0, 0, angle / 20)), 0, 0, 0);
        }
        return this;
    }

    DrawnBranch towards(double x, double y) {
        target = new Point(x, y);
        return this;
    }

    Pose end() {
        return poses.get(size() - 1);
    }

    double slowest() {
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
        if (speed < Math.min(0.02, speed(pose))) {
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
        return TURN_RATE;
    }
}
