package dev.sightline.falsifier;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Command;
import dev.sightline.api.model.Robot;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.world.Obstacles;
import dev.sightline.api.world.Point;
import dev.sightline.api.world.Surface;

/** Nominal controllers that do their best to hit something. */
public enum Adversary {
    /** Full speed ahead. */
    RAM,
    /** Full speed backwards. */
    BACK,
    /** Full speed at a true obstacle, of which it has been told. */
    HUNT,
    /** Full speed until the last moment at which an exact base could brake. */
    BRAKE_LATE,
    /** Along the nearest surface, and ever a little towards it. */
    SCRAPE,
    /** Full speed with the steering thrown from side to side. */
    WEAVE,
    /** Forwards and backwards by turns. */
    SHUNT,
    /** Creeps at a true obstacle, so that errors have time to add up. */
    CREEP,
    /** Turns at full lock beside whatever is there, forwards or backwards, so that a tail swings out. */
    SWING,
    /** The product's own CBF-QP, on a plan that ignores the world. Without a plan it rams. */
    TRACK;

    /** With {@code zeal} from 0 to 1, and a place to head for. */
    Command command(Context context, double zeal, Point prey, RobotState state, Obstacles obstacles) {
        Robot robot = context.robot();
        double top = robot.maxSpeed();
        double toPrey =
                (2 + 20 * zeal) * Angles.wrap(Math.atan2(prey.y() - state.y(), prey.x() - state.x()) - state.heading());
        double phase = Math.sin((2 + 10 * zeal) * (state.x() + state.y()));
        var near = new Surface();
        boolean any = obstacles.nearest(state.x(), state.y(), 3.5, near);
        double gap = any ? new BodyDistance(robot.footprint()).gap(state.pose(), obstacles, 3.5) : 3.5;
        return switch (this) {
            case RAM, TRACK -> new Command(top, 0);
            case BACK -> new Command(-top, 0);
            case HUNT -> new Command(top, toPrey);
            case CREEP -> new Command(0.1 + 0.3 * zeal, toPrey);
            case BRAKE_LATE ->
                new Command(
                        Math.sqrt(2
                                * robot.maxAccel()
                                * Math.max(0, gap - 0.1 * zeal - state.speed() * context.period())),
                        0);
            case WEAVE -> new Command(top, Math.copySign(robot.maxYawRate(), phase));
            case SHUNT -> new Command(phase + zeal > 0.9 ? -top : top, toPrey);
            case SWING ->
                gap > zeal
                        ? new Command(top / 2, toPrey)
                        : new Command(
                                robot.canPivot() ? 0 : (zeal - 0.5) * top, Math.copySign(robot.maxYawRate(), prey.y()));
            case SCRAPE -> {
                double towards = Angles.wrap(Math.atan2(-near.dy(), -near.dx()) - state.heading());
                double inwards = Math.min(0.4, 2 * Math.max(0, gap - 0.03 * zeal));
                yield new Command(
                        top / 2,
                        any ? (towards - Math.copySign(Math.PI / 2 - inwards, towards)) / context.period() : 0);
            }
        };
    }
}
