package dev.sightline.api.plan;

import dev.sightline.api.model.Dynamics;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Surroundings;

/**
 * A safe set {@code h >= 0}, written once for three users: steering asks {@link #firstRefused}, the CBF-QP asks
 * {@link #addRows}, and Gatekeeper checks {@link #value} along each candidate.
 *
 * <p>Only {@code value} must be written; the other two are derived from it. It should be smooth near zero, and must not
 * fall when the speed does. An instance is used by one thread at a time.
 */
public interface BarrierConstraint {
    /** The barrier {@code h}, finite everywhere. Metres or m/s suit the derived forms best. */
    double value(double x, double y, double heading, double speed, Surroundings surroundings);

    /**
     * The barrier at a time on the backend's clock, which is what the derived forms and Gatekeeper ask for. A constraint
     * that moves overrides this and {@link #moves}, and answers {@link #value} for {@code surroundings.time()}.
     */
    default double valueAt(double time, double x, double y, double heading, double speed, Surroundings surroundings) {
        return value(x, y, heading, speed, surroundings);
    }

    /**
     * Checks the poses of a branch from {@code from} on, lowering speeds where that is enough. A branch that starts
     * outside the safe set may go on while {@code h} does not fall.
     *
     * @param from the edge's first new pose, at least 1
     * @return the first pose that cannot be allowed, or the branch's size
     */
    default int firstRefused(Branch branch, int from, Surroundings surroundings) {
        return DerivedForms.firstRefused(this, branch, from, surroundings);
    }

    /** Adds the conditions on the inputs that keep {@code h >= 0}; by default from finite differences of {@code h}. */
    default void addRows(RobotState state, Dynamics model, Surroundings surroundings, Rows rows) {
        DerivedForms.addRows(this, state, model, surroundings, rows);
    }

    /**
     * Metres of history that {@link #firstRefused} needs before the edge. A constraint that needs any depends on the
     * path so far: it has no QP form, only planners take it, and its {@code value} is never asked for.
     */
    default double memory() {
        return 0;
    }

    /** Whether the set moves or opens by itself, so that the robot steers round it as round a mover, and waits for it. */
    default boolean moves() {
        return false;
    }

    /** Whether it can ask for stops, looks and slower speeds, so that a planner should offer them from the start. */
    default boolean needsFreeSpeed() {
        return false;
    }
}
