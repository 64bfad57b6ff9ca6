package dev.sightline.navigator;

import dev.sightline.api.internal.noise.Frames;
import dev.sightline.api.model.Pose;
import dev.sightline.api.world.Point;
import java.util.List;

/**
 * Why no plan reaches a place.
 *
 * @param sentence the cause, in plain words
 * @param places where detected obstacles shut the way, the nearest to the robot first; empty if none is to blame
 * @param extent points all along those obstacles, however far from the robot
 */
record Blockage(Kind kind, String sentence, List<Point> places, List<Point> extent) {
    /** One that reaches no farther than its places. */
    Blockage(Kind kind, String sentence, List<Point> places) {
        this(kind, sentence, places, places);
    }

    /** What a robot can still hope for. */
    enum Kind {
        /** The map or the settings are to blame, so no look can help. */
        PERMANENT,
        /** Detected obstacles cover the goal, or leave no way that the body fits. */
        SHUT,
        /** They shut the way only by what a planner keeps in hand, or by the localiser's error. */
        MARGINAL,
        /** The body fits between them, but not its clearance. Drift or noise may have misplaced them. */
        NARROW,
        /** The robot itself stands in the narrow place. */
        WEDGED
    }

    /** This cause, where a little luck could remove it. */
    Blockage marginal() {
        return kind == Kind.SHUT ? new Blockage(Kind.MARGINAL, sentence, places, extent) : this;
    }

    Blockage shifted(Pose jump) {
        return new Blockage(
                kind,
                sentence,
                places.stream().map(place -> Frames.shifted(place, jump)).toList(),
                extent.stream().map(place -> Frames.shifted(place, jump)).toList());
    }
}
