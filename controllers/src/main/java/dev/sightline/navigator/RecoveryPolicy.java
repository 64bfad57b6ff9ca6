package dev.sightline.navigator;

import dev.sightline.api.Context;
import dev.sightline.api.model.Pose;
import dev.sightline.api.model.RobotState;
import dev.sightline.api.model.Trajectory;
import dev.sightline.api.world.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Chooses what a robot that cannot go on tries next. Each further setback at the same place calls for more: planning
 * again, looking to both sides, backing out, and a full turn, until nothing is left to try.
 */
final class RecoveryPolicy {
    /** Setbacks this near to each other are at the same place, m. */
    private static final double SAME_PLACE = 0.2;

    private static final int MOST_AT_ONE_PLACE = 6;

    private final Manoeuvres manoeuvres;
    private final boolean canPivot;
    private final double glance;
    private final Surroundings world;
    private final EventLog log;
    private final List<Pose> setbacks = new ArrayList<>();

    RecoveryPolicy(Context context, Manoeuvres manoeuvres, Surroundings world, EventLog log) {
        this.manoeuvres = manoeuvres;
        this.world = world;
        this.log = log;
        canPivot = context.robot().canPivot();
        // Far enough to see both flanks.
        glance = Math.max(0.3, Math.PI / 2 - context.view().angle() / 2 + 0.3);
    }

    /** What to do before planning again; empty if the robot should give up. */
    Optional<Trajectory> next(double time, RobotState state, String cause) {
        long earlier = setbacks.stream()
                .filter(place -> place.distanceTo(state.x(), state.y()) < SAME_PLACE)
                .count();
        setbacks.add(state.pose());
        if (earlier >= MOST_AT_ONE_PLACE) {
            return Optional.empty();
        }
        if (canPivot && (earlier == 1 || earlier == 4)) {
            log.note(time, MissionEvent.Kind.LOOK_AROUND, "looking around: " + cause);
            return Optional.of(
                    earlier == 1
                            ? manoeuvres.turn(state, glance, -2 * glance, glance)
                            : manoeuvres.turn(state, 2 * Math.PI));
        }
        Optional<Trajectory> back =
                earlier == 3 || (!canPivot && earlier > 0) ? manoeuvres.backOut(state, world) : Optional.empty();
        back.ifPresent(motion -> log.note(time, MissionEvent.Kind.BACK_OUT, "backing out: " + cause));
        return back.or(() -> Optional.of(Manoeuvres.stand(state)));
    }
}
