package dev.sightline.report;

import dev.sightline.api.Part;
import dev.sightline.api.control.Decision;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.world.Scan;
import dev.sightline.api.world.Surroundings;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.perception.geometry.ObstacleIndex;
import java.util.List;
import java.util.Optional;

/** Walks along a plan through the known world, so that a plan can be played like a run. */
public final class PlanPlayback {
    private static final double BEAM_SPACING = Math.toRadians(2);

    /** Bounds the work, which is part of every {@code plan} command. */
    private static final int MAX_BEAMS = 4000;

    private PlanPlayback() {}

    /** Records a plan, or the tree of a failed one. There is no answer if the planner threw or was stopped. */
    public static Recorder of(
            Scene scene, List<Part<BarrierConstraint>> constraints, Optional<PlanResult> answer, Surroundings known) {
        Recorder recorder = new Recorder(scene, constraints, true);
        answer.ifPresent(result -> recorder.planned(0, result, 0));
        answer.flatMap(PlanResult::trajectory).ifPresent(plan -> walk(plan, scene, known, recorder));
        return recorder;
    }

    private static void walk(Trajectory plan, Scene scene, Surroundings known, Recorder recorder) {
        List<FieldOfView> views = scene.context().views();
        ObstacleIndex walls = GroundTruth.solid(scene.bounds(), scene.known());
        int beams = views.stream().mapToInt(PlanPlayback::beams).sum();
        int stride = 1 + plan.size() * beams / MAX_BEAMS;
        for (int row = 0; row < plan.size(); row++) {
            if (row % stride == 0 || row == plan.size() - 1) {
                for (int i = 0; i < views.size(); i++) {
                    Pose sensor = plan.state(row).pose().compose(views.get(i).mount());
                    recorder.scanned(
                            scan(plan.time(row), sensor, views.get(i), walls).fromSensor(i), List.of());
                }
            }
            Tick tick = new Tick(plan.time(row), plan.state(row), plan.yawRate(row), Optional.empty(), false);
            recorder.cycled(new ControlCycle(
                    tick, Decision.nominal(new Command(plan.speed(row), plan.yawRate(row))), known, 0));
        }
    }

    private static int beams(FieldOfView view) {
        return 1 + (int) Math.ceil(view.angle() / BEAM_SPACING);
    }

    private static Scan scan(double time, Pose sensor, FieldOfView view, ObstacleIndex walls) {
        int beams = beams(view);
        double first = -view.angle() / 2;
        double step = view.angle() / (beams - 1);
        double[] ranges = new double[beams];
        for (int beam = 0; beam < beams; beam++) {
            ranges[beam] = walls.cast(sensor.x(), sensor.y(), sensor.heading() + first + beam * step, view.range());
        }
        return new Scan(time, sensor, first, step, view.minRange(), view.range(), ranges);
    }
}
