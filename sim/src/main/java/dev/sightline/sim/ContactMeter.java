package dev.sightline.sim;

import dev.sightline.api.Context;
import dev.sightline.api.internal.BodyDistance;
import dev.sightline.api.model.Angles;
import dev.sightline.api.model.Noise;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Point;
import dev.sightline.perception.geometry.Circle;
import dev.sightline.perception.geometry.MovingDisc;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds each first touch of a mover, from the truth alone. The robot is at fault if it moves towards the mover as they
 * touch, and had it in view for the half second before its last chance to brake to rest.
 */
final class ContactMeter {
    /** Allowed for noticing, besides the declared delay and lag, s. */
    private static final double REACTION = 0.3;

    /** How long the mover must have been in view, s. */
    private static final double WATCHED = 0.5;

    /** The robot moves towards a mover from this speed on, m/s. */
    private static final double TOWARDS = 0.1;

    /** Of a mover that stays this near to where it is touched, m, it is enough to stop short. */
    private static final double STANDING = 0.1;

    /** A mover that has not been this far from the body, m, came into being beside it, and does not count. */
    private static final double ARRIVED = 0.5;

    private final Context context;
    private final TrueWorld world;
    private final Trajectory run;
    private final List<MovingDisc> movers;
    private final BodyDistance body;

    ContactMeter(Context context, TrueWorld world, Trajectory run) {
        this.context = context;
        this.world = world;
        this.run = run;
        movers = world.crowd().movers().stream()
                .filter(mover -> mover.from() <= run.duration() && mover.until() >= 0)
                .toList();
        body = new BodyDistance(context.robot().footprint());
    }

    /** In order of time. */
    List<Audit.Contact> contacts() {
        return IntStream.range(0, movers.size())
                .boxed()
                .flatMap(mover -> contactsOf(mover).stream())
                .sorted(Comparator.comparingDouble(Audit.Contact::time))
                .toList();
    }

    private List<Audit.Contact> contactsOf(int mover) {
        List<Audit.Contact> contacts = new ArrayList<>();
        double widest = 0;
        boolean touched = false;
        for (int row = 0; row < run.size(); row++) {
            Circle disc = movers.get(mover).at(run.time(row)).orElse(null);
            if (disc != null) {
                double gap = body.at(run.state(row).pose()).gap(disc.x(), disc.y()) - disc.radius();
                if (gap < 0 && !touched && widest >= ARRIVED) {
                    double bearing = Math.atan2(disc.y() - run.y(row), disc.x() - run.x(row)) - run.heading(row);
                    boolean atFault = run.speed(row) * Math.cos(bearing) > TOWARDS
                            && wasWatched(mover, lastChance(mover, disc, row));
                    contacts.add(
                            new Audit.Contact(run.time(row), new Point(disc.x(), disc.y()), run.speed(row), atFault));
                }
                touched = gap < 0;
                widest = Math.max(widest, gap);
            }
        }
        return contacts;
    }

    /** The last row from which the robot could have been at rest in time; negative if there is none. */
    private int lastChance(int mover, Circle touched, int contact) {
        Noise noise = context.noise();
        double reaction = REACTION + noise.delay() + noise.lag();
        double braking = context.robot().maxAccel() * (1 - noise.actuation());
        for (int row = contact - 1; row >= 0; row--) {
            double speed = Math.abs(run.speed(row));
            boolean stood = movers.get(mover)
                    .at(run.time(row))
                    .filter(at -> Math.hypot(at.x() - touched.x(), at.y() - touched.y()) < STANDING)
                    .isPresent();
            if (run.time(row) + reaction + speed / braking <= run.time(contact)
                    || (stood && run.arc(row) + speed * (reaction + speed / (2 * braking)) <= run.arc(contact))) {
                return row;
            }
        }
        return -1;
    }

    private boolean wasWatched(int mover, int until) {
        return until >= 0
                && IntStream.iterate(
                                until, row -> row >= 0 && run.time(row) >= run.time(until) - WATCHED, row -> row - 1)
                        .allMatch(row -> isInView(mover, row));
    }

    /** Whether a sensor has the mover's centre in view, past the other movers. */
    private boolean isInView(int mover, int row) {
        List<Circle> others = IntStream.range(0, movers.size())
                .filter(other -> other != mover)
                .boxed()
                .flatMap(other -> movers.get(other).at(run.time(row)).stream())
                .toList();
        return movers.get(mover)
                .at(run.time(row))
                .filter(disc -> context.views().stream().anyMatch(view -> {
                    Pose sensor = run.state(row).pose().compose(view.mount());
                    double dx = disc.x() - sensor.x();
                    double dy = disc.y() - sensor.y();
                    double range = Math.hypot(dx, dy);
                    double bearing = Angles.wrap(Math.atan2(dy, dx) - sensor.heading());
                    return range <= view.range()
                            && range >= view.minRange()
                            && Math.abs(bearing) <= view.angle() / 2
                            && world.hasLineOfSight(sensor.x(), sensor.y(), dx, dy, range)
                            && Crowd.cast(others, sensor, bearing) >= range;
                }))
                .isPresent();
    }
}
