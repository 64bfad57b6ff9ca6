package dev.sightline.settings;

import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Problem;
import dev.sightline.input.YamlReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that was said about one key: its default, then each file's and each override's value. This is where the rules of
 * merging are. Blocks merge by key, lists are replaced, a block whose type changes is replaced whole, and an empty
 * value goes back to the default.
 *
 * @param nodes the weakest first
 * @param path the key path
 * @param outer the place of the enclosing block, for a key that nobody wrote
 */
public record KeyLayers(List<Node> nodes, String path, Location outer) {
    private static final Pattern INDEX = Pattern.compile("\\d{1,6}");

    /** Whole files and overrides, of which there is at least one. */
    public static KeyLayers of(List<? extends Node> documents) {
        return new KeyLayers(List.copyOf(documents), "", documents.get(0).at());
    }

    /** Where the strongest value was written. */
    public Location at() {
        return written().reduce((weaker, stronger) -> stronger).orElse(outer);
    }

    /** Where the block was begun, which is where a missing key belongs. */
    Location begunAt() {
        return written().findFirst().orElse(outer);
    }

    private Stream<Location> written() {
        return nodes.stream().map(Node::at).filter(at -> !at.equals(Location.DEFAULTS));
    }

    /** The strongest value, of which there must be one. */
    Node last() {
        return nodes.get(nodes.size() - 1);
    }

    /** The layers of one key of this block. */
    public KeyLayers child(String key, Optional<Node> byDefault) {
        List<Node> values = new ArrayList<>();
        for (Node node : nodes) {
            Node value = node instanceof Node.Mapping block ? block.entries().get(key) : null;
            if (value instanceof Node.Empty) {
                values.clear();
            } else if (value != null) {
                values.add(value);
            }
        }
        return new KeyLayers(values, KeyPath.child(path, key), begunAt()).over(byDefault);
    }

    /** These layers on top of a default. */
    public KeyLayers over(Optional<Node> byDefault) {
        return new KeyLayers(Stream.concat(byDefault.stream(), nodes.stream()).toList(), path, outer);
    }

    /** The layers since the block's type last changed. A bare name stands for a block with only that type. */
    KeyLayers sinceTypeChanged() {
        List<Node> kept = new ArrayList<>();
        String type = null;
        for (Node node : nodes) {
            Node layer = node instanceof Node.Scalar ? Node.Mapping.of(Key.TYPE, node) : node;
            if (layer instanceof Node.Mapping block && block.entries().get(Key.TYPE) instanceof Node.Scalar named) {
                if (type != null && !type.equals(named.text())) {
                    kept.clear();
                }
                type = named.text();
            }
            kept.add(layer);
        }
        return new KeyLayers(kept, path, outer);
    }

    /** The layers of each item of the last list. A block whose keys are indices changes or appends single items. */
    public List<KeyLayers> items() {
        List<List<Node>> items = new ArrayList<>();
        for (Node written : nodes) {
            // Nav2 writes a footprint as a list in quotes.
            Node node =
                    written instanceof Node.Scalar text && text.text().strip().startsWith("[")
                            ? unquoted(text)
                            : written;
            if (node instanceof Node.Sequence list) {
                items.clear();
                list.items().forEach(item -> items.add(new ArrayList<>(List.of(item))));
            } else if (node instanceof Node.Mapping changes && isIndexed(changes)) {
                changes.entries().forEach((index, value) -> change(items, Integer.parseInt(index), value));
            } else {
                throw new InputException(
                        node.at(),
                        path,
                        "expected a list, in [ ] or with - before each item, but found " + node.describe());
            }
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> new KeyLayers(items.get(i), path + "[" + i + "]", at()))
                .toList();
    }

    private Node unquoted(Node.Scalar list) {
        try {
            return YamlReader.parse(list.text(), list.at());
        } catch (InputException broken) {
            throw new InputException(
                    List.of(new Problem(
                            list.at(),
                            path,
                            "expected a list, but the brackets or commas of " + list.describe() + " do not make one")),
                    broken);
        }
    }

    private static boolean isIndexed(Node.Mapping block) {
        return !block.entries().isEmpty() && block.entries().keySet().stream().allMatch(INDEX.asMatchPredicate());
    }

    private void change(List<List<Node>> items, int index, Node value) {
        if (index > items.size()) {
            throw new InputException(
                    value.at(),
                    path + "[" + index + "]",
                    "no such item: the list has " + items.size() + ", counted from 0");
        }
        if (index == items.size()) {
            items.add(new ArrayList<>());
        }
        items.get(index).add(value);
    }
}
