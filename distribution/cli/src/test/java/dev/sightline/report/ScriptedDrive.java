package dev.sightline.report;

import dev.sightline.api.Context;
import dev.sightline.api.Part;
import dev.sightline.api.control.Decision;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Outcome;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Bounds;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import dev.sightline.navigator.ControlCycle;
import dev.sightline.navigator.MissionEvent;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.ObstacleIndex;
import dev.sightline.sim.Audit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A mission whose every moment is known in advance, so that tests can say what must be drawn where. The robot goes east
 * along y = 2 at 1 m/s from x = 1 to x = 9, past a known disc and then a hidden one, and reports a backup stop at 6 s.
 */
final class ScriptedDrive {
    static final Circle KNOWN = new Circle(3, 3, 0.4);
    static final Circle HIDDEN = new Circle(7, 3, 0.4);
    static final Point BLIND_SPOT = new Point(8, 2.2);
    static final Context CONTEXT = Context.of(
            new Robot(0.25, 1, 0.5, 1, 0),
            FieldOfView.fromDegrees(70, 3),
            Noise.NONE,
            new Mission(new Pose(1, 2, 0), new Goal(9, 2, 0.4), 0.5, 60),
            0.1,
            1);

    /** The true path lies this far north of the reported one, m. */
    static final double POSE_ERROR = 0.02;

    private static final int STEPS = 80;
    private static final Bounds BOUNDS = new Bounds(0, 0, 10, 6);

    final Recorder recorder;
    private final String words;
    private final Mapper mapper = new WorldMapper(CONTEXT, BOUNDS, List.of(KNOWN));
    private final ObstacleIndex world = ObstacleIndex.of(BOUNDS, List.of(KNOWN, HIDDEN));
    private final Trajectory.Builder truth = new Trajectory.Builder();
    private OptionalDouble sighting = OptionalDouble.empty();
    private int step;

    /** The words serve as the name and as every message. */
    ScriptedDrive(String words) {
        this(words, (x, y, heading, speed, surroundings) -> 10 - x);
    }

    ScriptedDrive(String words, BarrierConstraint barrier) {
        this.words = words;
        this.recorder = new Recorder(scene(words), List.of(Part.of("east-wall", context -> barrier)));
        recorder.planned(0, PlanResult.found(straightPlan(), tree()), 1);
    }

    static Scene scene(String name) {
        return new Scene(
                name,
                "scripted",
                CONTEXT,
                BOUNDS,
                List.of(KNOWN),
                List.of(new Audit.Sighting(HIDDEN, OptionalDouble.empty())),
                List.of());
    }

    static Trajectory straightPlan() {
        Trajectory.Builder plan = new Trajectory.Builder();
        for (int i = 0; i <= STEPS; i++) {
            plan.add(i / 10.0, new RobotState(1 + i / 10.0, 2, 0, 1), 0);
        }
        return plan.build();
    }

    /** From the start north to (1, 5), then east to (4, 5). */
    static SearchTree tree() {
        return new SearchTree(new double[] {1, 1, 4}, new double[] {2, 5, 5}, new int[] {-1, 0, 1}, 3);
    }

    ScriptedDrive driveUntil(double seconds) {
        for (; step <= Math.min(STEPS, Math.round(10 * seconds)); step++) {
            cycle(step / 10.0);
        }
        return this;
    }

    RunReport finish() {
        driveUntil(STEPS / 10.0);
        Audit audit = new Audit(
                truth.build(),
                0.33,
                0.0004,
                List.of(BLIND_SPOT),
                List.of(new Audit.Sighting(HIDDEN, sighting)),
                List.of(),
                List.of());
        RunOutcome ending = new RunOutcome(Outcome.REACHED, words, List.of(new RunOutcome.Fact("Time", 8, "s", true)));
        return RunReport.of(recorder, ending, Optional.of(audit));
    }

    private void cycle(double time) {
        RobotState state = new RobotState(1 + time, 2, 0, 1);
        double[] ranges = new double[141];
        for (int beam = 0; beam < ranges.length; beam++) {
            ranges[beam] = world.cast(state.x(), state.y(), Math.toRadians(beam / 2.0 - 35), 3);
        }
        Scan scan = new Scan(time, state.pose(), Math.toRadians(-35), Math.toRadians(0.5), 0, 3, ranges);
        List<Point> detected = mapper.update(scan);
        if (sighting.isEmpty() && detected.stream().anyMatch(point -> point.x() > 6)) {
            sighting = OptionalDouble.of(time);
        }
        recorder.scanned(scan, detected);

        boolean braking = time >= 6 && time < 6.5;
        if (time == 6) {
            recorder.noted(new MissionEvent(time, MissionEvent.Kind.BACKUP_STOP, words));
        }
        Decision decision = new Decision(
                new Command(1, 0),
                braking ? Decision.Mode.BACKUP : Decision.Mode.NOMINAL,
                braking ? words : "",
                Optional.of(new Pose(Math.min(9, state.x() + 1.5), 2, 0)));
        recorder.cycled(
                new ControlCycle(new Tick(time, state, 0, Optional.empty(), false), decision, mapper.live(), 0));
        truth.add(time, new RobotState(state.x(), 2 + POSE_ERROR, 0, 1), 0);
    }
}
