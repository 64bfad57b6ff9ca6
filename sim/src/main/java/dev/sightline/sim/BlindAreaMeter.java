package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.model.FieldOfView;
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
    /** The guarantee assumes that a polygon starts this far from anything, m. */
    private static final double POLYGON_START_GAP = 0.002;

    private final Context context;
    private final TrueWorld world;
    private final BodyDistance atStart;
    private final BodyDistance before;
    private final BodyDistance after;
    private final List<SensorPose> sensorPoses = new ArrayList<>();
    private final Set<Point> blind = new LinkedHashSet<>();
    private int measuredRows;
    private int lastWitness;

    private record SensorPose(double x, double y, double cos, double sin, FieldOfView view, double cosHalfView) {}

    BlindAreaMeter(Context context, TrueWorld world) {
        this.context = context;
        this.world = world;
        atStart = new BodyDistance(context.robot().footprint())
                .at(context.mission().start());
        before = new BodyDistance(context.robot().footprint());
        after = new BodyDistance(context.robot().footprint());
    }

    /** The blind points of a run. Rows that an earlier call has measured are not measured again. */
    List<Point> measure(Trajectory run) {
        for (; measuredRows < run.size(); measuredRows++) {
            int row = measuredRows;
            if (row > 0
                    && (run.arc(row) > run.arc(row - 1)
                            || (!after.shape().isDisc() && run.heading(row) != run.heading(row - 1)))) {
                sweep(run.state(row - 1).pose(), run.state(row).pose());
            }
            for (FieldOfView view : SensorSuite.clearing(context.views())) {
                Pose sensor = run.state(row).pose().compose(view.mount());
                sensorPoses.add(new SensorPose(
                        sensor.x(),
                        sensor.y(),
                        Math.cos(sensor.heading()),
                        Math.sin(sensor.heading()),
                        view,
                        Math.cos(view.angle() / 2)));
            }
        }
        return List.copyOf(blind);
    }

    private void sweep(Pose from, Pose to) {
        double radius = context.robot().radius();
        double cell = Audit.BLIND_CELL;
        before.at(from);
        after.at(to);
        for (long i = (long) Math.ceil((to.x() - radius) / cell); i * cell <= to.x() + radius; i++) {
            for (long j = (long) Math.ceil((to.y() - radius) / cell); j * cell <= to.y() + radius; j++) {
                double x = i * cell;
                double y = j * cell;
                double outside = after.gap(x, y);
                double inside = outside > 0 ? 0 : -before.gap(x, y);
                boolean entered = outside <= 0 && inside < 0;
                if (entered && !isVouchedFor(x, y) && !wasSeen(x, y)) {
                    blind.add(new Point(x, y));
                }
                // No point within that distance can have been entered.
                j += (long) Math.max(0, Math.max(outside, inside) / cell - 1);
            }
        }
    }

    /** The user's word covers the stated disc and the body itself, and not the disc that holds the body. */
    private boolean isVouchedFor(double x, double y) {
        Mission mission = context.mission();
        return mission.start().distanceTo(x, y) <= mission.startClearRadius()
                || atStart.gap(x, y) <= (atStart.shape().isDisc() ? 0 : POLYGON_START_GAP);
    }

    private boolean wasSeen(double x, double y) {
        if (sees(sensorPoses.get(lastWitness), x, y)) {
            return true;
        }
        for (int witness = sensorPoses.size() - 1; witness >= 0; witness--) {
            if (sees(sensorPoses.get(witness), x, y)) {
                lastWitness = witness;
                return true;
            }
        }
        return false;
    }

    private boolean sees(SensorPose sensor, double x, double y) {
        double dx = x - sensor.x();
        double dy = y - sensor.y();
        double distance = Math.sqrt(dx * dx + dy * dy);
        return distance <= sensor.view().range()
                && distance > sensor.view().minRange()
                && dx * sensor.cos() + dy * sensor.sin() >= distance * sensor.cosHalfView() - 1e-9
                && world.hasLineOfSight(sensor.x(), sensor.y(), dx, dy, distance);
    }
}
