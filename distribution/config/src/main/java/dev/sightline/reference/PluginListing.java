package dev.sightline.reference;

import dev.sightline.api.Factory;
import dev.sightline.api.Setting;
import dev.sightline.settings.ExtensionPoint;
import dev.sightline.settings.Registry;

/** What {@code sightline plugins} prints. */
public final class PluginListing {
    private PluginListing() {}

    /** Each extension point's types, with their keys, defaults and units. */
    public static String of(Registry registry) {
        var text = new StringBuilder();
        for (ExtensionPoint point : ExtensionPoint.values()) {
            text.append(point.type().getSimpleName() + " (" + point.keys() + ")\n");
            for (Factory<?, ?> factory :
                    registry.choice(point.type()).factories().values()) {
                text.append("  " + factory.name() + ": " + factory.description() + "\n");
                for (KeyRow row : KeyRow.allOf(factory.settings())) {
                    Setting setting = row.key().setting();
                    text.append("      " + row.name() + " = " + row.byDefault() + "  ("
                            + (setting.unit().isEmpty() ? "" : setting.unit() + "; ") + row.takes(registry)
                            + ")\n          " + setting.about() + "\n");
                }
            }
            text.append('\n');
        }
        return text.toString();
    }
}
