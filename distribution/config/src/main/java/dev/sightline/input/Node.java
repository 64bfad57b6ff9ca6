package dev.sightline.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** An immutable YAML value that knows where it was written. Scalars stay text until a setting gives them a type. */
public sealed interface Node {
    /** Its place; for the value of a key, the key's. */
    Location at();

    /** What it is, for a message. */
    String describe();

    /** A value that was left empty, which asks for the default. */
    record Empty(Location at) implements Node {
        @Override
        public String describe() {
            return "nothing";
        }
    }

    record Scalar(String text, Location at) implements Node {
        @Override
        public String describe() {
            return Problem.quote(text);
        }
    }

    record Sequence(List<Node> items, Location at) implements Node {
        @Override
        public String describe() {
            return "a list";
        }
    }

    /** Keys and their values, in the order written. */
    record Mapping(Map<String, Node> entries, Location at) implements Node {
        public static Mapping of(String key, Node value) {
            return new Mapping(Map.of(key, value), value.at());
        }

        /** This mapping with only some of its keys. */
        public Mapping keeping(Predicate<String> wanted) {
            Map<String, Node> kept = new LinkedHashMap<>(entries);
            kept.keySet().removeIf(wanted.negate());
            return new Mapping(kept, at);
        }

        /** This mapping with another value for a key. */
        public Mapping with(String key, Node value) {
            Map<String, Node> changed = new LinkedHashMap<>(entries);
            changed.put(key, value);
            return new Mapping(changed, at);
        }

        @Override
        public String describe() {
            return "a block of keys";
        }
    }
}
