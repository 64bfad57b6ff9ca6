package dev.sightline.planner.rrt;

import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Goal;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Edge;
import dev.sightline.api.plan.PlanRequest;
import dev.sightline.api.plan.SteeringFunction;
import dev.sightline.api.world.Surroundings;
import dev.sightline.planner.motion.PlanningLimits;
import dev.sightline.planner.motion.PoseBuffer;
import dev.sightline.planner.motion.ProfiledPath;
import dev.sightline.planner.motion.TimeParameterizer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The paper's LQR-CBF-Steer (Algorithm 4), in two halves so that callers can drop an edge for its cost before they pay
 * for its constraints: {@link #shape} lays the edge, and {@link #check} cuts it at the last pose that all allow.
 */
final class Steerer {
    private final Tree tree;
    private final PlanningLimits limits;
    private final SteeringFunction steering;
    private final BarrierConstraint[] constraints;
    private final Objective objective;
    private final Surroundings surroundings;
    private final RobotState start;
    private final Goal goal;
    private final boolean stops;
    private final boolean arrivesFacing;
    private final ProfiledPath profile;
    private final PoseBuffer poses;
    private final CandidateEdge candidate;
    private final double memory;

    private int parent = Tree.NONE;
    private MotionPrimitive primitive;

    /** The first pose of the edge in hand. */
    private int from;

    /** Clears the tree and plants its root. */
    Steerer(PlannerComponents components, Tree tree, PlanRequest request) {
        this(components, tree, request, true, null);
    }

    /**
     * For one leg of a route. The root holds all that {@code earlier} has extracted, so constraints have it as history
     * and can slow it.
     */
    Steerer(PlannerComponents components, Tree tree, PlanRequest request, boolean stops, @Nullable Steerer earlier) {
        this.stops = stops;
        goal = request.goal();
        this.tree = tree;
        limits = components.limits();
        steering = components.steering();
        constraints = components.constraints().toArray(new BarrierConstraint[0]);
        objective = components.settings().objective();
        surroundings = request.surroundings();
        start = earlier == null ? request.start() : earlier.start;
        memory = components.constraints().stream()
                .mapToDouble(BarrierConstraint::memory)
                .max()
                .orElse(0);
        profile = new ProfiledPath(components.limits());
        poses = profile.poses();
        candidate = new CandidateEdge(components, profile);
        arrivesFacing = components.arrivesFacing(goal, surroundings.obstacles());
        candidate.endAt(goal, stops, arrivesFacing);
        profile.start(start);
        if (earlier != null) {
            resumeFrom(earlier.poses, earlier.poses.size());
        }
        primitive = new MotionPrimitive(start.x(), start.y(), start.heading(), 1, 0, 1);
        tree.clear();
        double cost = objective.at(poses, poses.size(), 0, primitive);
        tree.add(tree.store(Tree.NONE, primitive, poses, 0, cost, candidate.hasArrived()));
    }

    private void resumeFrom(PoseBuffer source, int count) {
        poses.truncate(0);
        poses.append(source, 0, count);
        profile.resume();
    }

    /** Whether the leg ends at rest. */
    boolean stops() {
        return stops;
    }

    /** Sets the speed below which constraints may not slow the robot. */
    void setSlowest(double speed) {
        profile.setSlowest(speed);
    }

    /** Lays an edge from a node, unchecked. False if it has no length, or needs a stop that the robot cannot make. */
    boolean shape(int node, MotionPrimitive next) {
        parent = node;
        primitive = next;
        poses.truncate(0);
        loadHistory(node, tree.arc(node) - Math.max(memory, brakingMemory(node)));
        profile.resume();
        from = poses.size();
        candidate.aim(next);
        MotionPrimitive.Recording recording = next.recording();
        boolean laid = (recording != null && startsHere(recording)) ? repeat(recording) : steer();
        return laid && length() > 0 && (!stops || !candidate.hasArrived() || profile.stop());
    }

    /** A stop on the new edge slows the poses this far before it. */
    private double brakingMemory(int node) {
        return profile.brakingDistance(tree.speed(node));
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

    private boolean startsHere(MotionPrimitive.Recording recording) {
        RobotState first = recording.plan().state(recording.from());
        return first.x() == candidate.x()
                && first.y() == candidate.y()
                && Math.abs(Angles.wrap(first.heading() - poses.heading(profile.last()))) < 1e-9;
    }

    private boolean repeat(MotionPrimitive.Recording recording) {
        for (int row = recording.from(); row < recording.to() && !candidate.hasArrived(); ) {
            int end = TimeParameterizer.endOfStep(recording.plan(), row, limits);
            if (!profile.repeat(recording.plan(), row, end)) {
                return false;
            }
            row = end;
        }
        return true;
    }

    private boolean steer() {
        double heading = primitive.heading();
        MotionPrimitive.Pivot pivot = primitive.pivot();
        if (pivot != null) {
            heading = Math.atan2(primitive.y() - candidate.y(), primitive.x() - candidate.x());
            if (!turnAndLook(Angles.wrap(candidate.heading() - heading), pivot)) {
                return false;
            }
        }
        if (primitive.lock() == 0) {
            steering.steer(candidate, primitive.x(), primitive.y(), heading);
        } else {
            for (boolean room = true; room; ) {
                room = candidate.drive(candidate.stepLength(), primitive.lock() / primitive.radius());
            }
        }
        return true;
    }

    /** Turns from {@code offset} to zero, by way of the looks: first the one on the side that it starts from. */
    private boolean turnAndLook(double offset, MotionPrimitive.Pivot pivot) {
        double first = offset >= 0 ? Math.max(offset, pivot.left()) : Math.min(offset, -pivot.right());
        double second = offset >= 0 ? -pivot.right() : pivot.left();
        return profile.pivot(first - offset) && profile.pivot(second - first) && profile.pivot(-second);
    }

    /** Cuts the edge before the first pose that a constraint refuses. True if none does. */
    boolean check(boolean keepPart) {
        int whole = poses.size();
        for (BarrierConstraint constraint : constraints) {
            poses.truncate(constraint.firstRefused(candidate, from, surroundings));
            if (poses.size() < whole && !keepPart) {
                return false;
            }
        }
        if (poses.size() < whole) {
            primitive = primitive.withLength(length());
        }
        return poses.size() == whole;
    }

    /** Metres driven along the edge. */
    double length() {
        return poses.arc(profile.last()) - poses.arc(from - 1);
    }

    /** The end of the edge. */
    Edge end() {
        return candidate;
    }

    double endSpeed() {
        return poses.speed(profile.last());
    }

    /** Whether the robot can have come to rest by the end of the edge. */
    boolean canStop() {
        return profile.floor(profile.last()) == 0;
    }

    /** The same for a node. */
    boolean canStopAt(int node) {
        return start.speed() * start.speed() <= 2 * limits.hardBraking() * tree.arc(node);
    }

    boolean hasArrived() {
        return candidate.hasArrived();
    }

    /** The cost from the root to the end of the edge; before {@link #check}, a lower bound on it. */
    double cost() {
        profile.settle();
        return Math.max(objective.at(poses, from, tree.cost(parent), primitive), Math.nextUp(tree.cost(parent)));
    }

    /** Stores the checked edge in the tree, ready to be given to a node. */
    Tree.Link store() {
        return tree.store(
                parent, primitive, poses, from, cost(), candidate.hasArrived() && (!stops || endSpeed() == 0));
    }

    /**
     * The paper's ExtractPath: lays the edges to a node as one profile, checks it whole, so that every limit on its
     * speed applies at once, and times it. Empty if a constraint refuses it.
     */
    Optional<Trajectory> extract(int goalNode) {
        PoseBuffer stored = tree.poses();
        resumeFrom(stored, tree.link(Tree.ROOT).count());
        int[] path = tree.pathTo(goalNode);
        for (int i = 1; i < path.length; i++) {
            Tree.Link link = tree.link(path[i]);
            primitive = link.primitive();
            from = poses.size();
            candidate.aim(primitive);
            double arc = tree.arc(link.parent());
            boolean laid = true;
            for (int pose = link.first(); pose < link.first() + link.count(); pose++) {
                laid &= profile.repeat(stored, pose, stored.arc(pose) - arc);
                arc = stored.arc(pose);
            }
            if (!laid || (stops && link.arrives() && !profile.stop()) || !check(false)) {
                return Optional.empty();
            }
        }
        return (!stops || restsFacingGoal()) && Double.isFinite(profile.settle())
                ? Optional.of(TimeParameterizer.of(profile))
                : Optional.empty();
    }

    /** A robot that cannot pivot there has arrived with the heading already. */
    private boolean restsFacingGoal() {
        if (goal.heading().isEmpty() || arrivesFacing) {
            return profile.stop();
        }
        from = poses.size();
        return profile.pivot(Angles.wrap(goal.heading().get().angle() - poses.heading(profile.last()))) && check(false);
    }
}
