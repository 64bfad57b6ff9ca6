package dev.sightline.scenario;

import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.world.Obstacle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An item of {@code world.hidden} that is there only from one time until another, s. */
record TransientItem(List<Shape> shapes, double from, double until) {
    /** Takes those items out of the hidden ones, and refuses times on known ones. */
    static List<TransientItem> takeFrom(Map<String, List<Shape>> hidden, Diagnostics diagnostics) {
        timed("world.known", diagnostics)
                .forEach(item -> diagnostics.error(
                        item.getKey(),
                        "from and until are only for world.hidden, since the robot's map does not change by itself"));
        List<TransientItem> items = new ArrayList<>();
        for (Map.Entry<String, Obstacle> item : timed("world.hidden", diagnostics)) {
            double from = Objects.requireNonNullElse(item.getValue().from(), 0.0);
            double until = Objects.requireNonNullElse(item.getValue().until(), Double.POSITIVE_INFINITY);
            if (until <= from) {
                diagnostics.error(
                        item.getKey() + ".until", "expected a time after from, which is " + Numbers.brief(from) + " s");
            }
            Optional.ofNullable(hidden.remove(item.getKey()))
                    .ifPresent(shapes -> items.add(new TransientItem(shapes, from, until)));
        }
        return items;
    }

    private static List<Map.Entry<String, Obstacle>> timed(String list, Diagnostics diagnostics) {
        return diagnostics.binder().itemsAt(list, Obstacle.class).entrySet().stream()
                .filter(item ->
                        item.getValue().from() != null || item.getValue().until() != null)
                .toList();
    }
}
