package dev.sightline.api;

import java.util.function.BiFunction;

/**
 * Makes one type of part. The maker is called anew for each place that names the type and for each mission, so a part
 * may keep scratch state. It must not connect to or move anything, and throws {@link SetupException} if the part does
 * not fit its context.
 *
 * @param name the {@code type} that selects it in YAML
 * @param description one sentence for listings
 * @param settings a public record whose components, each marked {@link Setting}, are the block's other keys
 * @param maker builds the part
 * @param <P> the settings record
 * @param <T> the extension point
 */
public record Factory<P extends Record, T>(
        String name, String description, Class<P> settings, BiFunction<P, Context, T> maker) {
    /** The settings of a part that has none. */
    public record NoSettings() {}
}
