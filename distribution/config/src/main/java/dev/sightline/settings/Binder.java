package dev.sightline.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.sightline.api.Factory;
import dev.sightline.api.SetupException;
import dev.sightline.input.InputException;
import dev.sightline.input.KeyPath;
import dev.sightline.input.Location;
import dev.sightline.input.Names;
import dev.sightline.input.Node;
import dev.sightline.input.Numbers;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks layers of YAML against settings records, fills in defaults, and has Jackson bind the result. It goes on after
 * a mistake, and keeps every block that could be bound, so that later checks can report their findings in the same
 * breath.
 */
public final class Binder {
    private static final int MAX_PATH_LENGTH = 1000;

    private final Registry registry;
    private final Problems problems;
    private final Map<String, Record> records = new LinkedHashMap<>();
    private final Map<String, BoundPart<?>> parts = new HashMap<>();
    private final Map<String, JsonNode> values = new HashMap<>();
    private final Map<String, Location> places = new HashMap<>();

    public Binder(Registry registry, Problems problems) {
        this.registry = registry;
        this.problems = problems;
    }

    /** Binds a block, and gives it with every default written out; empty if it has errors. */
    public Optional<ObjectNode> bind(Class<? extends Record> settings, KeyLayers layers) {
        return block(settings, layers, List.of());
    }

    /** Binds a block with a type, which may also hold {@code others}: keys that are bound elsewhere. */
    public <T> Optional<BoundPart<T>> bindPart(Class<T> point, KeyLayers all, List<String> others) {
        KeyLayers layers = all.sinceTypeChanged();
        List<String> tolerated =
                Stream.concat(Stream.of(Key.TYPE), others.stream()).toList();
        return problems.attempt(() -> factory(registry.choice(point), layers))
                .flatMap(factory -> block(factory.settings(), layers, tolerated).map(keys -> {
                    ObjectNode resolved =
                            keys.objectNode().put(Key.TYPE, factory.name()).setAll(keys);
                    Record settings = Objects.requireNonNull(records.get(layers.path()));
                    var part = new BoundPart<>(point, factory, settings, resolved, layers.at(), layers.path());
                    parts.put(layers.path(), part);
                    return part;
                }));
    }

    /** The settings that were bound at a key path, if they had no errors. */
    public <R> Optional<R> settingsAt(String path, Class<R> type) {
        return Optional.ofNullable(records.get(path)).filter(type::isInstance).map(type::cast);
    }

    /** The value of a key, if it had no errors, even though its block had. */
    public Optional<JsonNode> valueAt(String path) {
        return Optional.ofNullable(values.get(path));
    }

    /** The settings of the items of a list that had no errors, by key path. */
    public <R> Map<String, R> itemsAt(String path, Class<R> type) {
        Map<String, R> items = new LinkedHashMap<>();
        records.forEach((itemPath, settings) -> {
            if (itemPath.startsWith(path + "[") && type.isInstance(settings)) {
                items.put(itemPath, type.cast(settings));
            }
        });
        return items;
    }

    /** The part that was bound at a key path, if it had no errors. */
    public Optional<BoundPart<?>> partAt(String path) {
        return Optional.ofNullable(parts.get(path));
    }

    /** Where a key was written or, if it was not, where its block was. */
    public Location placeOf(String path) {
        return places.getOrDefault(path, Location.DEFAULTS);
    }

    private Optional<? extends JsonNode> value(Kind kind, Key key, KeyLayers layers) {
        if (kind instanceof Kind.Block block) {
            return bind(block.settings(), layers);
        }
        if (kind instanceof Kind.Typed typed) {
            return bindPart(typed.point(), layers, List.of()).map(POJONode::new);
        }
        if (kind instanceof Kind.ListOf list) {
            return problems.attempt(layers::items).flatMap(items -> list(list.item(), key, items));
        }
        return problems.attempt(() -> Scalars.convert(kind, key, layers));
    }

    private Optional<ArrayNode> list(Kind kind, Key key, List<KeyLayers> items) {
        ArrayNode resolved = JsonNodeFactory.instance.arrayNode();
        items.forEach(item -> value(kind, key, item).ifPresent(resolved::add));
        return resolved.size() == items.size() ? Optional.of(resolved) : Optional.empty();
    }

    private Optional<ObjectNode> block(Class<? extends Record> settings, KeyLayers layers, List<String> others) {
        places.put(layers.path(), layers.at());
        if (problems.attempt(() -> checkKeys(settings, layers, others)).isEmpty()) {
            return Optional.empty();
        }
        ObjectNode resolved = JsonNodeFactory.instance.objectNode();
        boolean whole = true;
        for (Key key : Key.allOf(settings)) {
            KeyLayers child = layers.child(key.name(), key.byDefault());
            places.put(child.path(), child.at());
            if (!child.nodes().isEmpty()) {
                Optional<? extends JsonNode> value = value(key.kind(), key, child);
                value.ifPresent(node -> {
                    resolved.set(key.name(), node);
                    values.put(child.path(), node);
                });
                whole &= value.isPresent();
            } else if (key.required()) {
                problems.error(child.at(), child.path(), "missing; expected " + Scalars.expectation(key.kind(), key));
                whole = false;
            }
        }
        return whole ? problems.attempt(() -> construct(settings, resolved, layers)) : Optional.empty();
    }

    /** Notes each unknown key, and throws if this is no block at all. */
    private KeyLayers checkKeys(Class<? extends Record> settings, KeyLayers layers, List<String> others) {
        if (layers.path().length() > MAX_PATH_LENGTH) {
            throw new InputException(layers.at(), "", "blocks nest without end in " + settings.getName());
        }
        List<String> known =
                Stream.concat(others.stream(), Key.namesOf(settings).stream()).toList();
        for (Node layer : layers.nodes()) {
            if (!(layer instanceof Node.Mapping block)) {
                throw new InputException(
                        layer.at(),
                        layers.path(),
                        "expected a block with " + String.join(", ", known) + ", but found " + layer.describe());
            }
            block.entries().forEach((name, value) -> {
                if (!known.contains(name)) {
                    problems.error(value.at(), KeyPath.child(layers.path(), name), unknownKey(name, value, known));
                }
            });
        }
        return layers;
    }

    private static String unknownKey(String name, Node value, List<String> known) {
        // YAML reads {x: 1,5} as x: 1 and a key 5, and {x:1} as a key x:1.
        if (value instanceof Node.Empty && Numbers.parse(name).isPresent()) {
            return "a comma splits a number before " + Problem.quote(name) + "; write decimals with a point";
        }
        if (value instanceof Node.Empty && name.contains(":")) {
            return "expected a space after the colon in " + Problem.quote(name);
        }
        return Names.unknown("key", name, known);
    }

    private static Factory<?, ?> factory(TypeChoice choice, KeyLayers layers) {
        KeyLayers type = layers.child(Key.TYPE, Optional.empty());
        Set<String> names = choice.factories().keySet();
        if (type.nodes().isEmpty() || !(type.last() instanceof Node.Scalar name)) {
            throw new InputException(
                    type.at(), layers.path(), "expected a block with a type, one of: " + String.join(", ", names));
        }
        Factory<?, ?> factory = choice.factories().get(name.text());
        if (factory == null) {
            boolean pluggable = Arrays.stream(ExtensionPoint.values())
                    .anyMatch(point -> point.noun().equals(choice.noun()));
            throw new InputException(
                    type.at(),
                    type.path(),
                    Names.unknown(choice.noun(), name.text(), names)
                            + (pluggable ? ". A plugin's type needs --plugins with the folder of its jar" : ""));
        }
        return factory;
    }

    private ObjectNode construct(Class<? extends Record> settings, ObjectNode resolved, KeyLayers layers) {
        try {
            records.put(layers.path(), SettingsMapper.bind(resolved, settings));
            return resolved;
        } catch (JsonProcessingException | LinkageError e) {
            String message = e.getCause() instanceof SetupException refusal
                    ? String.valueOf(refusal.getMessage())
                    : "the settings record " + settings.getName() + " failed: " + PluginJars.explain(e);
            throw new InputException(List.of(new Problem(layers.at(), layers.path(), message)), e);
        }
    }
}
