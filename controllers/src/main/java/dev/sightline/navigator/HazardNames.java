package dev.sightline.navigator;

import dev.sightline.api.world.Mapper;
import dev.sightline.api.world.Point;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Names the detections that a person who looks for an obstacle would not take for one. */
final class HazardNames {
    /** A place is named after the detections this near to it, m. */
    private static final double NEAR = 0.6;
    /** A place this near to one that was told of lately is no news, m. */
    private static final double SAME_PLACE = 2;

    private static final int REMEMBERED = 16;

    private final Mapper mapper;
    private final Deque<Point> told = new ArrayDeque<>();

    HazardNames(Mapper mapper) {
        this.mapper = mapper;
    }

    /** A sentence on the first such place among some. */
    Optional<String> among(List<Point> places) {
        return places.stream().flatMap(place -> name(place).stream()).findFirst();
    }

    /** A sentence on one scan's new detections, if they lie at such a place and it is news. */
    Optional<String> news(List<Point> detected) {
        if (detected.isEmpty()) {
            return Optional.empty();
        }
        Point place = detected.get(detected.size() / 2);
        if (told.stream().anyMatch(old -> Math.hypot(old.x() - place.x(), old.y() - place.y()) < SAME_PLACE)) {
            return Optional.empty();
        }
        Optional<String> sentence = name(place);
        if (sentence.isPresent()) {
            told.addLast(place);
            if (told.size() > REMEMBERED) {
                told.removeFirst();
            }
        }
        return sentence;
    }

    private Optional<String> name(Point place) {
        String at = MissionEnd.place(place.x(), place.y());
        return switch (mapper.hazardNear(place, NEAR)) {
            case OBSTACLE -> Optional.empty();
            case DROP -> Optional.of("the floor ends in a drop at " + at);
            case SLOPE -> Optional.of("the floor is steeper than robot.max_slope_deg at " + at);
            case NO_RETURN ->
                Optional.of("the floor gives no return at " + at + ", as behind something dark or over a deep hole");
        };
    }
}
