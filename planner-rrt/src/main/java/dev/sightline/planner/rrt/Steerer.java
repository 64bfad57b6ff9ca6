package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Edge;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.api.world.Surroundings;
import dev.sightline.planner.motion.Course;
import dev.sightline.planner.motion.Limits;
import dev.sightline.planner.motion.Poses;
import dev.sightline.planner.motion.Timetable;
import java.util.Optional;

/**
 * The paper's LQR-CBF-Steer (Algorithm 4), in two halves so that callers can drop an edge for its cost before they pay
 * for its constraints: {@link #shape} lays the edge, and {@link #check} cuts it at the last pose that all allow.
 */
final class Steerer {
    private final Tree tree;
    private final Limits limits;
    private final SteeringFunction steering;
    private final BarrierConstraint[] constraints;
    private final Objective objective;
    private final Surroundings surroundings;
    private final RobotState start;
    private final Course course;
    private final Poses poses;
    private final Sketch sketch;
    private final double memory;

    private int parent = Tree.NONE;
    private Leg leg;

    /** The first pose of the edge in hand. */
    private int from;

    /** Clears the tree and plants its root. */
    Steerer(Kit kit, Tree tree, PlanRequest request) {
        this.tree = tree;
        limits = kit.limits();
        steering = kit.steering();
        constraints = kit.constraints().toArray(new BarrierConstraint[0]);
        objective = kit.settings().objective();
        surroundings = request.surroundings();
        start = request.start();
        memory = kit.constraints().stream()
                .mapToDouble(BarrierConstraint::memory)
                .max()
                .orElse(0);
        course = new Course(kit.limits());
        poses = course.poses();
        sketch = new Sketch(kit.limits(), steering, course);
        sketch.endAt(request.goal());
        course.start(start);
        leg = new Leg(start.x(), start.y(), start.heading(), 1, 0, null, null);
        tree.clear();
        tree.add(tree.store(Tree.NONE, leg, poses, 0, 0, sketch.hasArrived()));
    }

    /** Sets the speed below which constraints may not slow the robot. */
    void setSlowest(double speed) {
        course.setSlowest(speed);
    }

    /** Lays an edge from a node, unchecked. False if it has no length, or needs a stop that the robot cannot make. */
    boolean shape(int node, Leg next) {
        parent = node;
        leg = next;
        poses.truncate(0);
        loadHistory(node, tree.arc(node) - Math.max(memory, brakingMemory(node)));
        course.resume();
        from = poses.size();
        sketch.aim(next);
        Leg.Recording recording = next.recording();
        boolean laid = (recording != null && startsHere(recording)) ? repeat(recording) : steer();
        return laid && length() > 0 && (!sketch.hasArrived() || course.stop());
    }

    /** A stop on the new edge slows the poses this far before it. */
    private double brakingMemory(int node) {
        return course.brakingDistance(tree.speed(node));
    }

    private void loadHistory(int node, double oldestArc) {
        Tree.Link link = tree.link(node);
        int skipped = 0;
        if (link.parent() != Tree.NONE && tree.arc(link.parent()) >= oldestArc) {
            loadHistory(link.parent(), oldestArc);
        } else {
            while (skipped < link.count() - 1 && tree.poses().arc(link.first() + skipped + 1) < oldestArc) {
                skipped++;
            }
        }
        poses.append(tree.poses(), link.first() + skipped, link.count() - skipped);
    }

    private boolean startsHere(Leg.Recording recording) {
        RobotState first = recording.plan().state(recording.from());
        return first.x() == sketch.x()
                && first.y() == sketch.y()
                && Math.abs(Angles.wrap(first.heading() - sketch.heading())) < 1e-9;
    }

    private boolean repeat(Leg.Recording recording) {
        for (int row = recording.from(); row < recording.to() && !sketch.hasArrived(); ) {
            int end = Timetable.endOfStep(recording.plan(), row, limits);
            if (!course.repeat(recording.plan(), row, end)) {
                return false;
            }
            row = end;
        }
        return true;
    }

    private boolean steer() {
        double heading = leg.heading();
        Leg.Pivot pivot = leg.pivot();
        if (pivot != null) {
            heading = Math.atan2(leg.y() - sketch.y(), leg.x() - sketch.x());
            if (!turnAndLook(Angles.wrap(sketch.heading() - heading), pivot)) {
                return false;
            }
        }
        steering.steer(sketch, leg.x(), leg.y(), heading);
        return true;
    }

    /** Turns from {@code offset} to zero, by way of the looks: first the one on the side that it starts from. */
    private boolean turnAndLook(double offset, Leg.Pivot pivot) {
        double first = offset >= 0 ? Math.max(offset, pivot.left()) : Math.min(offset, -pivot.right());
        double second = offset >= 0 ? -pivot.right() : pivot.left();
        return course.pivot(first - offset) && course.pivot(second - first) && course.pivot(-second);
    }

    /** Cuts the edge before the first pose that a constraint refuses. True if none does. */
    boolean check(boolean keepPart) {
        int whole = poses.size();
        for (BarrierConstraint constraint : constraints) {
            poses.truncate(constraint.firstRefused(sketch, from, surroundings));
            if (poses.size() < whole && !keepPart) {
                return false;
            }
        }
        if (poses.size() < whole) {
            leg = leg.withLength(length());
        }
        return poses.size() == whole;
    }

    /** Metres driven along the edge. */
    double length() {
        return poses.arc(course.last()) - poses.arc(from - 1);
    }

    /** The end of the edge. */
    Edge end() {
        return sketch;
    }

    double endSpeed() {
        return poses.speed(course.last());
    }

    boolean hasArrived() {
        return sketch.hasArrived();
    }

    /** The cost from the root to the end of the edge; before {@link #check}, a lower bound on it. */
    double cost() {
        course.settle();
        return Math.max(objective.at(poses, from, tree.cost(parent), leg), Math.nextUp(tree.cost(parent)));
    }

    /** Stores the checked edge in the tree, ready to be given to a node. */
    Tree.Link store() {
        return tree.store(parent, leg, poses, from, cost(), sketch.hasArrived() && endSpeed() == 0);
    }

    /**
     * The paper's ExtractPath: lays the edges to a node as one course, checks it whole, so that every limit on its speed
     * applies at once, and times it. Empty if a constraint refuses it.
     */
    Optional<Trajectory> extract(int goalNode) {
        course.start(start);
        Poses stored = tree.poses();
        int[] path = tree.pathTo(goalNode);
        for (int i = 1; i < path.length; i++) {
            Tree.Link link = tree.link(path[i]);
            leg = link.leg();
            from = poses.size();
            sketch.aim(leg);
            double arc = tree.arc(link.parent());
            boolean laid = true;
            for (int pose = link.first(); pose < link.first() + link.count(); pose++) {
                laid &= course.repeat(stored, pose, stored.arc(pose) - arc);
                arc = stored.arc(pose);
            }
            if (!laid || (link.arrives() && !course.stop()) || !check(false)) {
                return Optional.empty();
            }
        }
        return Double.isFinite(course.settle()) ? Optional.of(Timetable.of(course)) : Optional.empty();
    }
}
