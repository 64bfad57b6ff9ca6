package dev.sightline.constraints;

import dev.sightline.api.Context;
import dev.sightline.api.SetupException;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.internal.PlanningReserves;
import dev.sightline.api.internal.RestingMargin;
import dev.sightline.api.internal.SensorSuite;
import dev.sightline.api.internal.noise.ReliableLimits;
import dev.sightline.api.internal.noise.SafetyMargins;
import dev.sightline.api.model.FieldOfView;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Robot;
import dev.sightline.api.plan.BarrierConstraint;
import dev.sightline.api.plan.Branch;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Surroundings;
import java.util.Arrays;
import java.util.Locale;

/**
 * Every point that the body will sweep is already seen, or is inside a sensor's unoccluded cone at an earlier pose
 * from which the robot can still stop short of it.
 *
 * <p>At each pose, each leading chord of the {@link GrownOutline} needs such a witness. Poses a full stopping distance
 * back are tried first, since they cost no speed. Failing those, the earliest nearer pose that sees the chord is slowed
 * until its stopping distance fits.
 */
final class SightConstraint implements BarrierConstraint {

    /** Control periods between a pose's view and the braking that can answer it. */
    private static final double REACTION_PERIODS = 2.5;

    /** How far before the stopping distance witnesses are sought, m. */
    private static final double LOOK_BACK = 2;

    /** An occluded view changes little from one step to the next, so this much is skipped after one, m. */
    private static final double OCCLUSION_SKIP = 0.25;

    /** The room that a plan must gain for each metre from its start, until it has enough for its speed. */
    private static final double EASING_OUT = 0.06;

    private final SensorCone[] cones;
    private final BodyDistance body;
    private final double reach;
    private final GrownOutline outline;
    private final FreeDisc freeDisc = new FreeDisc();
    private final SafetyMargins margins;

    // Distances from the body's core.
    private final double leastRadius;
    private final double seenRadius;
    private final double predictedRadius;

    private final double perSquaredSpeed;
    private final double reaction;
    private final double memory;

    SightConstraint(Context context) {
        Robot robot = context.robot();
        Noise noise = context.noise();
        FieldOfView view = SensorSuite.leading(context.views());
        var cone = new SensorCone(view, noise);
        cones = SensorSuite.clearing(context.views()).stream()
                .map(each -> new SensorCone(each, noise))
                .filter(each -> each.halfAngle() > 0)
                .toArray(SensorCone[]::new);
        body = new BodyDistance(robot.footprint());
        reach = body.shape().reach();
        margins = new SafetyMargins(context);
        ReliableLimits limits = ReliableLimits.of(context);
        leastRadius = body.shape().rounding() + margins.atRest();
        seenRadius = body.shape().rounding()
                + RestingMargin.inSeenSpace(noise)
                + PlanningReserves.TRACKING
                + reach * noise.heading();
        predictedRadius = leastRadius + PlanningReserves.TRACKING + margins.unseenStrip() + PlanningReserves.MAPPING;
        perSquaredSpeed = (1 + noise.speed()) / (2 * limits.accel());
        reaction = (1 + noise.speed()) * (REACTION_PERIODS * context.period() + limits.responseTime());
        double nose =
                predictedRadius + robot.footprint().extent(0) - body.shape().rounding();
        if (cone.halfAngle() <= 0 || cone.far() <= nose - view.mount().x()) {
            throw new SetupException(String.format(
                    Locale.ROOT,
                    "sight needs a sensor that sees past the body and its margin, %.2f m from the centre; widen or lengthen the view, or declare less noise",
                    nose));
        }
        outline = GrownOutline.of(body.shape(), cone.halfAngle());
        double flank = predictedRadius + body.shape().halfWidth() - body.shape().rounding();
        double flankInView = flank / Math.tan(Math.min(cone.halfAngle(), 1)) + view.minRange();
        double far = Arrays.stream(cones).mapToDouble(SensorCone::far).max().orElseThrow();
        memory = Math.min(far + robot.radius(), Math.max(stoppingDistance(robot.maxSpeed()), flankInView) + LOOK_BACK)
                + body.shape().coreLength();
    }

    @Override
    public double memory() {
        return memory;
    }

    @Override
    public boolean needsFreeSpeed() {
        return true;
    }

    /** How deep the body is in seen space: all that can be said without a path. */
    @Override
    public double value(double x, double y, double heading, double speed, Surroundings surroundings) {
        double margin = seenRadius - body.shape().rounding();
        return body.shape().depthIn(surroundings.seen(), new Pose(x, y, heading), seenRadius + margin) - margin;
    }

    @Override
    public int firstRefused(Branch branch, int from, Surroundings surroundings) {
        freeDisc.reset();
        int free = from - 1;
        double seenUntil = Double.NEGATIVE_INFINITY;
        for (int i = from; i < branch.size(); i++) {
            if ((reach == 0 && branch.arc(i) == branch.arc(i - 1)) || branch.arc(i) <= seenUntil) {
                continue;
            }
            free = latestFreeWitness(branch, free, i);
            if (free >= 0 && seesWholeBody(branch, free, i, surroundings.obstacles())) {
                continue;
            }
            boolean inSeenSpace = surroundings.seen().contains(branch.x(i), branch.y(i));
            // In clutter the disc round a polygon seldom fits, which is quicker to see from the obstacles.
            if (inSeenSpace
                    && (reach == 0
                            || surroundings.obstacles().distance(branch.x(i), branch.y(i), 2 * (seenRadius + reach))
                                    > reach + seenRadius)) {
                seenUntil = branch.arc(i)
                        + surroundings.seen().depth(branch.x(i), branch.y(i), 2 * (seenRadius + reach))
                        - reach
                        - seenRadiusAt(branch, i);
            }
            if (branch.arc(i) > seenUntil && !seesEveryChord(branch, free, i, inSeenSpace || reach > 0, surroundings)) {
                return i;
            }
        }
        return branch.size();
    }

    private boolean seesEveryChord(Branch branch, int free, int pose, boolean inSeenSpace, Surroundings world) {
        // A robot that starts inside its clearance cannot see the part of its margin that lies in the obstacle.
        body.at(branch.x(pose), branch.y(pose), branch.cos(pose), branch.sin(pose));
        double room = body.distance(world.obstacles(), 2 * predictedRadius) / outline.growth() - 1e-3;
        double radius = Math.max(leastRadius, Math.min(predictedRadius, room));
        double forwards = (branch.reverses(pose) ? -1 : 1) * (branch.arc(pose) - branch.arc(pose - 1));
        for (ChordChain chain : outline.chains()) {
            long unseen = chain.leading(forwards, branch.heading(pose) - branch.heading(pose - 1));
            if (inSeenSpace) {
                chain.place(unseen, branch, pose, seenRadiusAt(branch, pose));
                unseen &= ~chain.inSeenSpace(unseen, world.seen());
            }
            chain.place(unseen, branch, pose, radius);
            for (SensorCone cone : cones) {
                unseen = searchBack(chain, cone, branch, free, pose, unseen, world.obstacles());
            }
            if (searchForward(chain, branch, free + 1, pose, unseen, world.obstacles()) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The last pose that can stop short of {@code pose} from the speed it has; -1 if there is none. */
    private int latestFreeWitness(Branch branch, int guess, int pose) {
        double arc = branch.arc(pose);
        int witness = guess;
        while (witness + 1 < pose && branch.arc(witness + 1) + stoppingDistance(branch.speed(witness + 1)) <= arc) {
            witness++;
        }
        while (witness >= 0 && branch.arc(witness) + stoppingDistance(branch.speed(witness)) > arc) {
            witness--;
        }
        return witness;
    }

    /** The quick test: one cone holds a disc round the whole body, and the triangle around the lines of sight to it is clear. */
    private boolean seesWholeBody(Branch branch, int witness, int pose, Obstacles obstacles) {
        for (SensorCone cone : cones) {
            if (seesWholeBody(cone, branch, witness, pose, obstacles)) {
                return true;
            }
        }
        return false;
    }

    private boolean seesWholeBody(SensorCone cone, Branch branch, int witness, int pose, Obstacles obstacles) {
        double x = branch.x(pose);
        double y = branch.y(pose);
        double radius = reach + predictedRadius * outline.growth();
        lookFrom(cone, branch, witness, pose);
        if (!cone.frames(x, y, radius)) {
            return false;
        }
        if (freeDisc.spans(cone, x, y, radius, obstacles)) {
            return true;
        }
        double dx = x - cone.x();
        double dy = y - cone.y();
        double spread = radius / Math.sqrt(dx * dx + dy * dy - radius * radius);
        return obstacles.isClear(
                cone.x(), cone.y(), x + spread * dy, y - spread * dx, x - spread * dy, y + spread * dx);
    }

    /** The chords that no pose from {@code latest} back sees. */
    private long searchBack(
            ChordChain chain, SensorCone cone, Branch branch, int latest, int pose, long wanted, Obstacles obstacles) {
        long unseen = wanted;
        double oldest = branch.arc(pose) - memory;
        double resume = Double.POSITIVE_INFINITY;
        for (int witness = latest; unseen != 0 && witness >= 0 && branch.arc(witness) >= oldest; witness--) {
            if (branch.arc(witness) <= resume || branch.speed(witness) == 0) {
                lookFrom(cone, branch, witness, pose);
                long framed = chain.framedBy(unseen, cone);
                long seen = chain.unoccluded(framed, cone, obstacles);
                unseen &= ~seen;
                resume = framed != 0 && seen == 0 ? branch.arc(witness) - OCCLUSION_SKIP : resume;
            }
        }
        return unseen;
    }

    /** The chords that no pose from {@code earliest} on sees while slow enough. Witnesses are slowed as needed. */
    private long searchForward(
            ChordChain chain, Branch branch, int earliest, int pose, long wanted, Obstacles obstacles) {
        long unseen = wanted;
        for (int witness = earliest; unseen != 0 && witness < pose; witness++) {
            long seen = 0;
            for (SensorCone cone : cones) {
                lookFrom(cone, branch, witness, pose);
                seen |= chain.unoccluded(chain.framedBy(unseen & ~seen, cone), cone, obstacles);
            }
            if (seen != 0 && branch.limitSpeed(witness, speedThatStopsIn(branch.arc(pose) - branch.arc(witness)))) {
                unseen &= ~seen;
            }
        }
        return unseen;
    }

    /**
     * What is seen now will have lapsed a little by the time that the robot gets there, and the robot will be a little
     * off its path. Room for that is asked for gradually, so that a plan can begin where there is none.
     */
    private double seenRadiusAt(Branch branch, int pose) {
        double straying = margins.forSpeed(branch.speed(pose), branch.curvature(pose));
        return seenRadius + margins.lapse(branch.arc(pose)) + Math.min(EASING_OUT * branch.arc(pose), straying);
    }

    private void lookFrom(SensorCone cone, Branch branch, int witness, int pose) {
        cone.moveTo(branch, witness, margins.lapse(branch.arc(pose) - branch.arc(witness)));
    }

    private double stoppingDistance(double speed) {
        return speed * (reaction + speed * perSquaredSpeed);
    }

    private double speedThatStopsIn(double distance) {
        return QuadraticRoots.leastPositive(-perSquaredSpeed, -reaction, distance);
    }
}
