package dev.sightline.navigator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sightline.api.Context;
import dev.sightline.api.internal.noise.Odometer;
import dev.sightline.api.link.Tick;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.PlanResult;
import dev.sightline.api.plan.Planner;
import dev.sightline.api.plan.SearchTree;
import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link MissionExecutive} whose robot is wherever a test says, and whose planner goes straight or fails. */
final class ExecutiveRig implements Planner, MissionListener {
    static final String NO_WAY = "there is no way";

    /** Two cycles, s. */
    private static final double LATENCY = 0.1;

    private static final int MAX_CYCLES = 1000;

    final MissionExecutive executive;
    final List<PlanRequest> requests = new ArrayList<>();
    final List<MissionEvent> events = new ArrayList<>();
    boolean findsPaths = true;
    double time;

    @Nullable
    MissionEnd end;

    private final Context context;
    private final Mapper mapper;
    private final AsyncPlanner planner;

    ExecutiveRig(Robot robot, Noise noise) {
        context = NavigatorScenes.context(robot, noise, 3);
        mapper = NavigatorScenes.mapper(context);
        planner = new AsyncPlanner(this, mapper, context, new Timing(false, LATENCY), this);
        executive =
                new MissionExecutive(context, planner, mapper, new Odometer(context), clearance(), new EventLog(this));
    }

    @Override
    public PlanResult plan(PlanRequest request) {
        requests.add(request);
        return findsPaths
                ? PlanResult.found(NavigatorScenes.straightFrom(request.start()), SearchTree.EMPTY)
                : PlanResult.noPath(NO_WAY, SearchTree.EMPTY);
    }

    @Override
    public double clearance() {
        return 0.1;
    }

    @Override
    public void noted(MissionEvent event) {
        events.add(event);
    }

    /** One cycle with the robot at a place, heading along the x axis. */
    MissionState at(double x, double y, double speed) {
        return cycle(new RobotState(x, y, 0, speed), 0);
    }

    private MissionState cycle(RobotState robot, double yawRate) {
        time += context.period();
        end = executive.update(new Tick(time, robot, yawRate, Optional.empty(), false), robot);
        planner.workBetweenCycles();
        return executive.state();
    }

    /** Cycles at one place until the state changes or another plan is asked for. */
    MissionState stayAt(double x, double y, double speed) {
        MissionState before = executive.state();
        int asked = requests.size();
        for (int i = 0; i < MAX_CYCLES && executive.state() == before && requests.size() == asked; i++) {
            at(x, y, speed);
        }
        return executive.state();
    }

    void stayUntilTheEnd(double x) {
        for (int i = 0; i < MAX_CYCLES && end == null; i++) {
            at(x, 0, 0);
        }
    }

    /** Gets the first plan, and is at full speed one metre along it. */
    void driveOff() {
        at(0, 0, 0);
        stayAt(0, 0, 0);
        assertThat(at(1, 0, 1)).isEqualTo(MissionState.FOLLOWING);
    }

    /** Takes the robot through each row of the motion in hand. */
    MissionState performMotion() {
        Trajectory motion = executive.progress().plan();
        for (int row = 0; row < motion.size(); row++) {
            cycle(motion.state(row), motion.yawRate(row));
        }
        return executive.state();
    }

    /** A scan hits something at a place. */
    void detect(double x, double y) {
        double[] ranges = {1, 1, Double.NaN};
        List<Point> hits = mapper.update(new Scan(time, new Pose(x - 1, y, 0), 0, 0.01, 0, 3, ranges));
        assertThat(hits).hasSize(1);
        executive.notice(hits);
    }

    RobotState motionEnd() {
        return NavigatorScenes.last(executive.progress().plan());
    }

    String lastEvent() {
        return events.get(events.size() - 1).message();
    }
}
