package dev.sightline.campaign.design;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Names;
import dev.sightline.input.Node;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import dev.sightline.input.YamlReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers a campaign's seeds and axes from {@code campaign} blocks and options, and lists their combinations. */
final class ParameterGrid {
    /** The block's key, at the top of a file. */
    static final String KEY = "campaign";

    private static final int MAX_GROUPS = 10_000;
    private static final String STACK = "stack";

    private final Problems problems;
    private final Map<String, Axis> axes = new LinkedHashMap<>();
    private final List<Map<String, Set<String>>> skipped = new ArrayList<>();
    private Optional<Seeds> seeds = Optional.empty();

    ParameterGrid(Problems problems) {
        this.problems = problems;
    }

    /** Takes a file's {@code campaign} block. An axis replaces an earlier one of its name. */
    void read(Node written) {
        Map<String, Node> keys = block(written, KEY);
        List<String> known = List.of("seeds", "vary", "skip");
        keys.forEach((key, value) -> {
            if (!known.contains(key)) {
                problems.error(value.at(), KEY + "." + key, Names.unknown("key", key, known));
            }
        });
        if (keys.get("seeds") != null) {
            seeds = problems.attempt(() -> seeds(keys.get("seeds")));
        }
        if (keys.get("vary") != null) {
            block(keys.get("vary"), KEY + ".vary")
                    .forEach((name, values) -> problems.attempt(() -> Axis.of(name, values, problems))
                            .ifPresent(this::add));
        }
        if (keys.get("skip") != null) {
            problems.throwErrors();
            items(keys.get("skip")).forEach(this::skip);
        }
    }

    private static Seeds seeds(Node written) {
        return Seeds.parse(
                String.join(",", items(written).stream().map(Axis::label).toList()), written.at());
    }

    private void skip(Node written) {
        Map<String, Set<String>> match = new HashMap<>();
        block(written, KEY + ".skip").forEach((name, values) -> {
            Axis axis = axes.get(name);
            if (axis == null) {
                throw new InputException(values.at(), KEY + ".skip", Names.unknown("axis", name, axes.keySet()));
            }
            match.put(
                    name,
                    Set.copyOf(items(values).stream()
                            .map(value -> axis.level(value).label())
                            .toList()));
        });
        skipped.add(match);
    }

    /** Takes the values of {@code --stack}. */
    void stacks(List<String> options) {
        Location at = Location.option("--stack");
        List<Axis.Level> levels = new ArrayList<>();
        for (String option : options) {
            int equals = option.indexOf('=');
            String file = option.substring(equals + 1);
            String name = equals < 0
                    ? file.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.[^.]+$", "")
                    : option.substring(0, equals);
            levels.add(new Axis.Level(
                    name, file.isEmpty() ? List.of() : Axis.overlays(new Node.Scalar(file, at), problems)));
        }
        if (!levels.isEmpty()) {
            add(new Axis(STACK, false, levels, at));
        }
    }

    /** Takes the values of {@code --vary}. One that names an axis of overlays chooses among them. */
    void vary(List<String> options) {
        Location at = Location.option("--vary");
        List<String> names = new ArrayList<>();
        for (String option : options) {
            int equals = option.indexOf('=');
            if (equals < 0
                    || !(YamlReader.parse("[" + option.substring(equals + 1) + "]", at)
                            instanceof Node.Sequence values)) {
                throw new InputException(
                        at, "", "expected PATH=A,B, such as sensor.fov_deg=45,70, but found " + Problem.quote(option));
            }
            String name = option.substring(0, equals).strip();
            if (names.contains(name)) {
                throw new InputException(at, name, "varied twice; list all its values in one --vary");
            }
            names.add(name);
            Axis earlier = axes.get(name);
            add(earlier != null && !earlier.isKey() ? earlier.narrowedTo(values) : Axis.of(name, values, problems));
        }
    }

    private void add(Axis axis) {
        axes.put(axis.name(), axis);
    }

    Optional<Seeds> seeds() {
        return seeds;
    }

    List<Axis> axes() {
        return List.copyOf(axes.values());
    }

    /** A level of each axis, for each combination that is not skipped. The last axis changes fastest. */
    List<List<Axis.Level>> combinations() {
        List<List<Axis.Level>> all = List.of(List.of());
        for (Axis axis : axes.values()) {
            if ((long) all.size() * axis.levels().size() > MAX_GROUPS) {
                throw new InputException(
                        axis.at(), axis.name(), "more than the limit of " + MAX_GROUPS + " combinations");
            }
            all = all.stream()
                    .flatMap(head -> axis.levels().stream()
                            .map(level -> Stream.concat(head.stream(), Stream.of(level))
                                    .toList()))
                    .toList();
        }
        return all.stream().filter(levels -> !isSkipped(levels)).toList();
    }

    private boolean isSkipped(List<Axis.Level> levels) {
        List<String> names = List.copyOf(axes.keySet());
        return skipped.stream()
                .anyMatch(match -> IntStream.range(0, names.size()).allMatch(i -> {
                    Set<String> labels = match.get(names.get(i));
                    return labels == null || labels.contains(levels.get(i).label());
                }));
    }

    private static List<Node> items(Node written) {
        return written instanceof Node.Sequence list ? list.items() : List.of(written);
    }

    private static Map<String, Node> block(Node written, String path) {
        if (written instanceof Node.Mapping block) {
            return block.entries();
        }
        throw new InputException(written.at(), path, "expected a block of keys, but found " + written.describe());
    }
}
