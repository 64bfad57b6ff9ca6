package dev.sightline.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.world.Bounds;
import dev.sightline.input.InputException;
import dev.sightline.input.Numbers;
import dev.sightline.perception.geometry.GridShape;
import dev.sightline.perception.geometry.MovingDisc;
import dev.sightline.perception.geometry.Ramp;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.settings.Binder;
import dev.sightline.world.CircleCsv;
import dev.sightline.world.Mover;
import dev.sightline.world.Obstacle;
import dev.sightline.world.ObstacleFiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The world with its files read. Items that had errors are left out.
 *
 * @param bounds empty after an error
 * @param known the shapes of each item, by its key path
 * @param hidden likewise, of the walls that are always there
 */
record World(
        Optional<Bounds> bounds,
        Map<String, List<Shape>> known,
        Map<String, List<Shape>> hidden,
        List<PartialItem> partial,
        List<MovingDisc> movers,
        List<Ramp> ramps) {
    static World read(ObstacleFiles files, Diagnostics diagnostics) {
        Map<String, List<Shape>> known = shapes("world.known", files, diagnostics);
        Map<String, List<Shape>> hidden = shapes("world.hidden", files, diagnostics);
        Binder binder = diagnostics.binder();
        boolean allKnownRead = binder.settingsAt("world", WorldBlock.class)
                .filter(block -> block.known().size() == known.size())
                .isPresent();
        Optional<Bounds> bounds = binder.valueAt("world.bounds")
                .map(numbers ->
                        written(numbers.valueStream().map(JsonNode::doubleValue).toList(), diagnostics))
                .orElseGet(() -> allKnownRead ? extentOfMaps(flat(known), diagnostics) : Optional.empty())
                .filter(walls -> isWithinLimit(walls, diagnostics));
        files.robotsMap().ifPresent(map -> known.put("backend.map", List.of(map)));
        return new World(
                bounds,
                known,
                hidden,
                PartialItem.takeFrom(hidden, diagnostics),
                movers(files, diagnostics),
                binder.itemsAt("world.ramps", RampBlock.class).values().stream()
                        .map(RampBlock::toRamp)
                        .toList());
    }

    private static List<MovingDisc> movers(ObstacleFiles files, Diagnostics diagnostics) {
        return diagnostics.binder().itemsAt("world.movers", Mover.class).entrySet().stream()
                .flatMap(item ->
                        attempt(
                                item.getKey(),
                                diagnostics,
                                () -> item.getValue().discs(files, diagnostics.problems()))
                                .stream())
                .flatMap(List::stream)
                .toList();
    }

    /** Reads an item. An error in its file also names the key that led there. */
    private static <T> Optional<List<T>> attempt(String path, Diagnostics diagnostics, Supplier<List<T>> reading) {
        return diagnostics.problems().attempt(() -> {
            try {
                return reading.get();
            } catch (InputException e) {
                throw e.namedAt(diagnostics.binder().placeOf(path + ".file"), path + ".file");
            }
        });
    }

    static List<Shape> flat(Map<String, List<Shape>> items) {
        return items.values().stream().flatMap(List::stream).toList();
    }

    private static Map<String, List<Shape>> shapes(String list, ObstacleFiles files, Diagnostics diagnostics) {
        Map<String, List<Shape>> shapes = new LinkedHashMap<>();
        long count = 0;
        for (var item : diagnostics.binder().itemsAt(list, Obstacle.class).entrySet()) {
            String path = item.getKey();
            Optional<List<Shape>> read =
                    attempt(path, diagnostics, () -> item.getValue().shapes(files, diagnostics.problems()));
            read.ifPresent(found -> shapes.put(path, found));
            count += read.map(List::size).orElse(0);
            if (count > CircleCsv.MAX_CIRCLES) {
                diagnostics.error(list, "more than the limit of " + CircleCsv.MAX_CIRCLES + " obstacles");
                break;
            }
        }
        return shapes;
    }

    private static Optional<Bounds> written(List<Double> numbers, Diagnostics diagnostics) {
        if (numbers.size() == 4 && numbers.get(0) < numbers.get(2) && numbers.get(1) < numbers.get(3)) {
            return Optional.of(new Bounds(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3)));
        }
        diagnostics.error(
                "world.bounds",
                "expected [xmin, ymin, xmax, ymax] with each minimum below its maximum, but found "
                        + (numbers.size() == 4
                                ? numbers.stream().map(Numbers::brief).toList()
                                : numbers.size() + " numbers"));
        return Optional.empty();
    }

    private static Optional<Bounds> extentOfMaps(List<Shape> known, Diagnostics diagnostics) {
        Optional<Bounds> extent = known.stream()
                .flatMap(shape ->
                        shape instanceof GridShape map ? Stream.of(map.grid().extent()) : Stream.empty())
                .reduce((a, b) -> new Bounds(
                        Math.min(a.minX(), b.minX()), Math.min(a.minY(), b.minY()),
                        Math.max(a.maxX(), b.maxX()), Math.max(a.maxY(), b.maxY())));
        if (extent.isEmpty()) {
            diagnostics.error("world.bounds", "missing; expected [xmin, ymin, xmax, ymax], or a map in world.known");
        }
        return extent;
    }

    private static boolean isWithinLimit(Bounds bounds, Diagnostics diagnostics) {
        boolean within = Math.max(bounds.width(), bounds.height()) <= Scenario.MAX_SIDE;
        if (!within) {
            diagnostics.error(
                    "world.bounds",
                    "the world is " + Numbers.brief(bounds.width()) + " by " + Numbers.brief(bounds.height())
                            + " m, and the limit is " + Scenario.MAX_SIDE + " m a side");
        }
        return within;
    }
}
