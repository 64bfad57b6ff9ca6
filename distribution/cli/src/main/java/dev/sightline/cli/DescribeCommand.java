package dev.sightline.cli;

import dev.sightline.reference.JsonSchema;
import dev.sightline.reference.PluginListing;
import dev.sightline.reference.ReferencePage;
import dev.sightline.settings.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The commands that print what the installed plugins offer. */
abstract class DescribeCommand implements Runnable {
    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Mixin
    Console console = new Console();

    abstract String describe(Registry registry);

    @Override
    public void run() {
        console.result(describe(plugins.load()));
    }

    @Command(name = "plugins", description = "List each extension point's types, with their keys, defaults and units.")
    static final class Plugins extends DescribeCommand {
        @Override
        String describe(Registry registry) {
            return PluginListing.of(registry);
        }
    }

    @Command(name = "reference", description = "Print the reference of every scenario key, in Markdown.")
    static final class Reference extends DescribeCommand {
        @Override
        String describe(Registry registry) {
            return ReferencePage.of(registry);
        }
    }

    @Command(name = "schema", description = "Print a JSON Schema of scenario files, for completion in an editor.")
    static final class Schema extends DescribeCommand {
        @Override
        String describe(Registry registry) {
            return JsonSchema.of(registry);
        }
    }
}
