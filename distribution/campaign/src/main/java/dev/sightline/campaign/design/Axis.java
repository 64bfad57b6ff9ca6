package dev.sightline.campaign.design;

import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Names;
import dev.sightline.input.Node;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import java.nio.file.InvalidPathException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One thing that a campaign varies: the value of a key, or a choice among named overlays.
 *
 * @param name the key's path, or any name for overlays; it heads a column of the results
 * @param isKey whether the name is a key's path
 */
record Axis(String name, boolean isKey, List<Level> levels, Location at) {
    /** One of the axis's values, and the overlays that set it. */
    record Level(String label, List<Node.Mapping> overlays) {}

    Axis {
        if (levels.isEmpty()) {
            throw new InputException(at, name, "expected at least one value");
        }
        Set<String> labels = new HashSet<>();
        for (Level level : levels) {
            if (!labels.add(level.label())) {
                throw new InputException(at, name, Problem.quote(level.label()) + " is given twice");
            }
        }
    }

    /** From a list of values for the key {@code name}, or a block of named overlays. */
    static Axis of(String name, Node written, Problems problems) {
        if (written instanceof Node.Sequence values) {
            List<Level> levels = values.items().stream()
                    .map(value -> new Level(label(value), List.of(KeyPath.overlay(name, value))))
                    .toList();
            return new Axis(name, true, levels, written.at());
        }
        if (written instanceof Node.Mapping named) {
            List<Level> levels = named.entries().entrySet().stream()
                    .map(entry -> new Level(entry.getKey(), overlays(entry.getValue(), problems)))
                    .toList();
            return new Axis(name, false, levels, written.at());
        }
        throw new InputException(
                written.at(),
                name,
                "expected a list of values or a block of named overlays, but found " + written.describe());
    }

    /** The overlays of a file's name, a block of keys, a list of those, or nothing. */
    static List<Node.Mapping> overlays(Node written, Problems problems) {
        if (written instanceof Node.Scalar file) {
            try {
                return List.of(YamlReader.read(file.at().folder().resolve(file.text()), problems));
            } catch (InputException e) {
                throw e.namedAt(file.at(), "");
            } catch (InvalidPathException e) {
                throw new InputException(file.at(), "", "expected a file's name, but found " + file.describe());
            }
        }
        if (written instanceof Node.Sequence list) {
            return list.items().stream()
                    .flatMap(item -> overlays(item, problems).stream())
                    .toList();
        }
        return written instanceof Node.Mapping block ? List.of(block) : List.of();
    }

    /** A value as it would be written on one line. */
    static String label(Node value) {
        if (value instanceof Node.Sequence list) {
            return list.items().stream().map(Axis::label).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Node.Mapping block) {
            return block.entries().entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + label(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof Node.Scalar scalar ? scalar.text() : "null";
    }

    /** The level that a value names. */
    Level level(Node value) {
        String wanted = label(value);
        return levels.stream()
                .filter(level -> level.label().equals(wanted))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        value.at(),
                        name,
                        Names.unknown(
                                "value",
                                wanted,
                                levels.stream().map(Level::label).toList())));
    }

    /** This axis with only some of its levels. */
    Axis narrowedTo(Node.Sequence values) {
        return new Axis(name, isKey, values.items().stream().map(this::level).toList(), values.at());
    }
}
