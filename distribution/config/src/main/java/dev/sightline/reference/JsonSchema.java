package dev.sightline.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.Factory;
import dev.sightline.api.Setting;
import dev.sightline.api.link.Sensor;
import dev.sightline.input.Node;
import dev.sightline.input.Numbers;
import dev.sightline.scenario.ScenarioFile;
import dev.sightline.settings.Key;
import dev.sightline.settings.Kind;
import dev.sightline.settings.Registry;
import dev.sightline.settings.SettingsMapper;
import dev.sightline.settings.TypeChoice;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * A JSON Schema (draft 7) of scenario files, for editors. An overlay may give any part of a block, so keys are required
 * only in the items of lists, which are always given whole.
 */
public final class JsonSchema {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private final Registry registry;
    private final ObjectNode definitions = JSON.objectNode();
    private final Set<Class<?>> openBlocks = new HashSet<>();

    private JsonSchema(Registry registry) {
        this.registry = registry;
    }

    /** The schema for the types of the given plugins. */
    public static String of(Registry plugins) {
        var schema = new JsonSchema(ScenarioFile.withObstacles(plugins));
        ObjectNode root = JSON.objectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "Sightline scenario");
        root.setAll(schema.block(ScenarioFile.class, false));
        root.putObject("patternProperties").putObject("^" + ScenarioFile.FREE_PREFIX);
        ObjectNode keys = root.withObjectProperty("properties");
        keys.withObjectProperty("version").put("maximum", ScenarioFile.VERSION);
        keys.set("sensor", schema.sensor(keys.withObjectProperty("sensor")));
        keys.withObjectProperty("sensors").set("items", keys.get("sensor"));
        root.set("definitions", schema.definitions);
        return SettingsMapper.json(root);
    }

    /** The sensor's block joins the keys of the view to those of each type. */
    private ObjectNode sensor(ObjectNode view) {
        ObjectNode viewKeys = definitions.putObject("view").setAll(view.withObjectProperty("properties"));
        ObjectNode sensor = JSON.objectNode().set("description", view.get("description"));
        sensor.setAll(variants(registry.choice(Sensor.class), false));
        for (JsonNode variant : sensor.get("anyOf")) {
            if (variant.get("properties") instanceof ObjectNode keys) {
                viewKeys.fieldNames().forEachRemaining(key -> keys.set(key, reference("view/" + key)));
            }
        }
        return sensor;
    }

    private ObjectNode block(Class<? extends Record> settings, boolean whole) {
        ObjectNode block = JSON.objectNode().put("type", "object");
        if (!openBlocks.add(settings)) {
            return block;
        }
        ObjectNode properties = block.put("additionalProperties", false).putObject("properties");
        for (Key key : Key.allOf(settings)) {
            Setting setting = key.setting();
            ObjectNode property = properties
                    .putObject(key.name())
                    .put(
                            "description",
                            setting.about() + (setting.unit().isEmpty() ? "" : " Unit: " + setting.unit() + "."));
            key.byDefault().ifPresent(value -> property.set("default", json(value, key.kind())));
            property.setAll(value(key.kind(), setting, false));
            if (whole && key.required()) {
                block.withArrayProperty("required").add(key.name());
            }
        }
        openBlocks.remove(settings);
        return block;
    }

    private ObjectNode value(Kind kind, Setting setting, boolean inList) {
        if (kind instanceof Kind.Block block) {
            return block(block.settings(), inList);
        }
        if (kind instanceof Kind.Typed typed) {
            return typed(registry.choice(typed.point()), inList);
        }
        if (kind instanceof Kind.ListOf list) {
            ObjectNode array = JSON.objectNode().put("type", "array");
            if (list.item() instanceof Kind.ListOf) {
                // Corners may come in quotes, as Nav2 writes them.
                array.putArray("type").add("array").add("string");
            }
            return array.set("items", value(list.item(), setting, true));
        }
        if (kind instanceof Kind.Word choice) {
            return oneOf(choice.words());
        }
        return switch ((Kind.Simple) kind) {
            case NUMBER -> number("number", setting);
            case INT, LONG -> number("integer", setting);
            case BOOLEAN -> JSON.objectNode().put("type", "boolean");
            case TEXT, PATH -> JSON.objectNode().put("type", "string");
        };
    }

    /** By reference, since a controller holds a controller. */
    private ObjectNode typed(TypeChoice choice, boolean inList) {
        String name = choice.noun().replace(' ', '-') + (inList ? "-item" : "");
        if (!definitions.has(name)) {
            Set<Class<?>> enclosing = Set.copyOf(openBlocks);
            openBlocks.clear();
            definitions.putObject(name).setAll(variants(choice, inList));
            openBlocks.addAll(enclosing);
        }
        return reference(name);
    }

    private ObjectNode variants(TypeChoice choice, boolean whole) {
        ArrayNode variants = JSON.arrayNode().add(oneOf(choice.factories().keySet()));
        for (Factory<?, ?> factory : choice.factories().values()) {
            ObjectNode variant = block(factory.settings(), whole);
            variant.withObjectProperty("properties")
                    .putObject(Key.TYPE)
                    .put("const", factory.name())
                    .put("description", factory.description());
            if (whole) {
                variant.withArrayProperty("required").add(Key.TYPE);
            }
            variants.add(variant);
        }
        return JSON.objectNode().set("anyOf", variants);
    }

    private static ObjectNode reference(String name) {
        return JSON.objectNode().put("$ref", "#/definitions/" + name);
    }

    private static ObjectNode oneOf(Collection<String> words) {
        ObjectNode schema = JSON.objectNode();
        words.forEach(schema.putArray("enum")::add);
        return schema;
    }

    private static ObjectNode number(String type, Setting setting) {
        ObjectNode schema = JSON.objectNode().put("type", type);
        if (setting.positive() && setting.min() <= 0) {
            schema.put("exclusiveMinimum", 0);
        } else if (Double.isFinite(setting.min())) {
            schema.put("minimum", new BigDecimal(Numbers.plain(setting.min())));
        }
        return Double.isFinite(setting.max())
                ? schema.put("maximum", new BigDecimal(Numbers.plain(setting.max())))
                : schema;
    }

    /** A default as JSON. Within a nested block, what looks like a number or a truth value is taken as one. */
    private static JsonNode json(Node value, Kind kind) {
        if (value instanceof Node.Mapping block) {
            ObjectNode object = JSON.objectNode();
            block.entries().forEach((key, entry) -> object.set(key, json(entry, kind)));
            return object;
        }
        if (value instanceof Node.Sequence list) {
            Kind item = kind instanceof Kind.ListOf of ? of.item() : kind;
            return JSON.arrayNode()
                    .addAll(list.items().stream()
                            .map(entry -> json(entry, item))
                            .toList());
        }
        if (!(value instanceof Node.Scalar scalar)) {
            return JSON.nullNode();
        }
        String text = scalar.text();
        if (kind.equals(Kind.Simple.TEXT) || kind.equals(Kind.Simple.PATH)) {
            return JSON.textNode(text);
        }
        return Numbers.parse(text)
                .<JsonNode>map(JSON::numberNode)
                .orElse(
                        text.equals("true") || text.equals("false")
                                ? JSON.booleanNode(text.equals("true"))
                                : JSON.textNode(text));
    }
}
