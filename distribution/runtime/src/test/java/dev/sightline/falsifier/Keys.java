package dev.sightline.falsifier;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A block of a scenario file. It prints as YAML, so that a violation can be pasted into a test. */
record Keys(Map<String, Object> values) {
    static final Keys NONE = new Keys(Map.of());

    /** The value is a number, a block, a list of these, or YAML. */
    Keys with(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(key, value);
        return new Keys(more);
    }

    Keys with(Keys others) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.putAll(others.values);
        return new Keys(more);
    }

    /** The value of a key that holds a number. */
    double number(String key) {
        return ((Number) Objects.requireNonNull(values.get(key), key)).doubleValue();
    }

    static Keys of(String key, Object value) {
        return NONE.with(key, value);
    }

    /** Sets each key on something that takes them as {@code --set} does. */
    <T> T appliedTo(T target, Setter<T> setter) {
        T result = target;
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            result = setter.set(result, entry.getKey(), entry.getValue().toString());
        }
        return result;
    }

    interface Setter<T> {
        T set(T target, String key, String yaml);
    }

    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
