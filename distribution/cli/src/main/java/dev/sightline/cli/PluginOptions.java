package dev.sightline.cli;

import dev.sightline.settings.Registry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --plugins}. */
final class PluginOptions {
    /** The start scripts name the installation's own folder of plugins in this property. */
    private static final String INSTALLED = "sightline.plugins";

    @Option(names = "--plugins", paramLabel = "DIR", description = "Add a folder of plugin jars. May be repeated.")
    List<Path> folders = new ArrayList<>();

    Registry load() {
        Stream<Path> installed =
                Stream.ofNullable(System.getProperty(INSTALLED)).map(Path::of).filter(Files::isDirectory);
        return Registry.load(Stream.concat(installed, folders.stream()).toList());
    }
}
