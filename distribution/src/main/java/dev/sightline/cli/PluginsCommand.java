package dev.sightline.cli;

import dev.sightline.reference.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "plugins", description = "List each extension point's types, with their keys, defaults and units.")
final class PluginsCommand implements Runnable {
    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Mixin
    Console console = new Console();

    @Override
    public void run() {
        console.result(Listing.of(plugins.load()));
    }
}
