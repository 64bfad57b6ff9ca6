package dev.sightline.scenario;

import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.Prism;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.world.Elevation;
import dev.sightline.world.Obstacle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An item of {@code world.hidden} that is there only from one time until another, s, or only at some heights. */
record PartialItem(String path, List<Shape> shapes, double from, double until, Elevation elevation) {
    /** Takes those items out of the hidden ones, and refuses times and heights on known ones. */
    static List<PartialItem> takeFrom(Map<String, List<Shape>> hidden, Diagnostics diagnostics) {
        partial("world.known", diagnostics)
                .forEach(
                        item -> diagnostics.error(
                                item.getKey(),
                                item.getValue().elevation().isWall()
                                        ? "from and until are only for world.hidden, since the robot's map does not change by itself"
                                        : "height, underside, depth and dark are only for world.hidden, since the robot keeps off all that it is told of"));
        List<PartialItem> items = new ArrayList<>();
        for (Map.Entry<String, Obstacle> item : partial("world.hidden", diagnostics)) {
            double from = Objects.requireNonNullElse(item.getValue().from(), 0.0);
            double until = Objects.requireNonNullElse(item.getValue().until(), Double.POSITIVE_INFINITY);
            if (until <= from) {
                diagnostics.error(
                        item.getKey() + ".until", "expected a time after from, which is " + Numbers.brief(from) + " s");
            }
            Optional.ofNullable(hidden.remove(item.getKey()))
                    .ifPresent(shapes -> items.add(new PartialItem(
                            item.getKey(), shapes, from, until, item.getValue().elevation())));
        }
        return items;
    }

    /** None if it is a wall. */
    List<Prism> prisms() {
        return elevation.isWall()
                ? List.of()
                : shapes.stream().map(shape -> elevation.of(shape, from, until)).toList();
    }

    private static List<Map.Entry<String, Obstacle>> partial(String list, Diagnostics diagnostics) {
        return diagnostics.binder().itemsAt(list, Obstacle.class).entrySet().stream()
                .filter(item -> item.getValue().from() != null
                        || item.getValue().until() != null
                        || !item.getValue().elevation().isWall())
                .toList();
    }
}
