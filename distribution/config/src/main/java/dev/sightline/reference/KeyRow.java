package dev.sightline.reference;

import dev.sightline.settings.Key;
import dev.sightline.settings.Kind;
import dev.sightline.settings.Registry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One key in a table. A nested block's keys follow it, with dotted names. */
record KeyRow(String name, Key key) {
    static List<KeyRow> allOf(Class<? extends Record> settings) {
        List<KeyRow> rows = new ArrayList<>();
        add("", settings, List.of(), rows);
        return rows;
    }

    private static void add(
            String prefix, Class<? extends Record> settings, List<Class<?>> enclosing, List<KeyRow> rows) {
        if (enclosing.contains(settings)) {
            return;
        }
        List<Class<?>> within =
                Stream.concat(enclosing.stream(), Stream.of(settings)).toList();
        for (Key key : Key.allOf(settings)) {
            rows.add(new KeyRow(prefix + key.name(), key));
            Kind kind = key.kind() instanceof Kind.ListOf list ? list.item() : key.kind();
            if (kind instanceof Kind.Block block) {
                add(
                        prefix + key.name() + (key.kind() instanceof Kind.ListOf ? "[]." : "."),
                        block.settings(),
                        within,
                        rows);
            }
        }
    }

    /** The default as YAML, or else whether a value is needed. */
    String byDefault() {
        return key.byDefault().isPresent() ? key.setting().byDefault() : key.required() ? "required" : "optional";
    }

    /** What it takes, with the allowed range. */
    String takes(Registry registry) {
        return describe(key.kind(), registry) + (key.range().isEmpty() ? "" : ", " + key.range());
    }

    private static String describe(Kind kind, Registry registry) {
        if (kind instanceof Kind.Simple simple) {
            return switch (simple) {
                case NUMBER -> "number";
                case INT, LONG -> "whole number";
                case BOOLEAN -> "true or false";
                case TEXT -> "text";
                case PATH -> "path";
            };
        }
        if (kind instanceof Kind.Word choice) {
            return String.join(" or ", choice.words());
        }
        if (kind instanceof Kind.ListOf list) {
            return "list of " + describe(list.item(), registry);
        }
        return kind instanceof Kind.Typed typed ? registry.choice(typed.point()).noun() : "block";
    }
}
