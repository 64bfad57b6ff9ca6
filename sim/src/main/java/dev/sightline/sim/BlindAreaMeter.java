package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.model.Mission;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Point;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the points of a lattice that the body covered before any pose had them in unoccluded view. It works from the
 * truth alone, and shares no reasoning with the seen-space map that it checks.
 */
final class BlindAreaMeter {
    private final Context context;
    private final TrueWorld world;
    private final double cosHalfView;
    private final List<SensorPose> sensorPoses = new ArrayList<>();
    private final Set<Point> blind = new LinkedHashSet<>();
    private int lastWitness;

    private record SensorPose(double x, double y, double cos, double sin) {}

    BlindAreaMeter(Context context, TrueWorld world) {
        this.context = context;
        this.world = world;
        this.cosHalfView = Math.cos(context.view().angle() / 2);
    }

    /** The blind points of a run. Rows that an earlier call has measured are not measured again. */
    List<Point> measure(Trajectory run) {
        for (int row = sensorPoses.size(); row < run.size(); row++) {
            if (row > 0 && run.arc(row) > run.arc(row - 1)) {
                sweep(run.state(row - 1).pose(), run.state(row).pose());
            }
            Pose sensor = run.state(row).pose().compose(context.view().mount());
            sensorPoses.add(
                    new SensorPose(sensor.x(), sensor.y(), Math.cos(sensor.heading()), Math.sin(sensor.heading())));
        }
        return List.copyOf(blind);
    }

    private void sweep(Pose from, Pose to) {
        double radius = context.robot().radius();
        double cell = Audit.BLIND_CELL;
        Mission mission = context.mission();
        for (long i = (long) Math.ceil((to.x() - radius) / cell); i * cell <= to.x() + radius; i++) {
            for (long j = (long) Math.ceil((to.y() - radius) / cell); j * cell <= to.y() + radius; j++) {
                double x = i * cell;
                double y = j * cell;
                boolean entered = from.distanceTo(x, y) > radius && to.distanceTo(x, y) <= radius;
                if (entered
                        && mission.start().distanceTo(x, y) > Math.max(radius, mission.startClearRadius())
                        && !wasSeen(x, y)) {
                    blind.add(new Point(x, y));
                }
            }
        }
    }

    private boolean wasSeen(double x, double y) {
        if (sees(sensorPoses.get(lastWitness), x, y)) {
            return true;
        }
        for (int row = sensorPoses.size() - 1; row >= 0; row--) {
            if (sees(sensorPoses.get(row), x, y)) {
                lastWitness = row;
                return true;
            }
        }
        return false;
    }

    private boolean sees(SensorPose sensor, double x, double y) {
        double dx = x - sensor.x();
        double dy = y - sensor.y();
        double distance = Math.sqrt(dx * dx + dy * dy);
        return distance <= context.view().range()
                && distance > context.view().minRange()
                && dx * sensor.cos() + dy * sensor.sin() >= distance * cosHalfView - 1e-9
                && world.hasLineOfSight(sensor.x(), sensor.y(), dx, dy, distance);
    }
}
