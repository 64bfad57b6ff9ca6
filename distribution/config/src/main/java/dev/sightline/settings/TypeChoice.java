package dev.sightline.settings;

import dev.sightline.api.Factory;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The types among which a block chooses with its {@code type} key.
 *
 * @param noun what messages call one of them
 * @param factories by name, in alphabetical order
 */
public record TypeChoice(String noun, Map<String, Factory<?, ?>> factories) {
    public TypeChoice {
        factories = Collections.unmodifiableMap(new TreeMap<>(factories));
    }
}
