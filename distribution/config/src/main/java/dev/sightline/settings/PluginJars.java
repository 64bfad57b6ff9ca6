package dev.sightline.settings;

import dev.sightline.api.Plugin;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import dev.sightline.input.Problems;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Loads plugins from the class path and from folders of jars. The jars share one class loader. */
final class PluginJars {
    private static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();

    private final Problems problems = new Problems();
    private final Set<Path> jars = new LinkedHashSet<>();
    private final Map<String, Path> jarOfPlugin = new LinkedHashMap<>();

    private PluginJars() {}

    static List<Plugin> load(List<Path> folders) {
        var found = new PluginJars();
        folders.forEach(found::addFolder);
        found.problems.throwErrors();
        return found.instantiate();
    }

    /** Why a plugin's code failed, in words that point to the remedy. */
    static String explain(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof ClassNotFoundException || cause instanceof NoClassDefFoundError) {
            return "it needs the class " + cause.getMessage() + "; put the jar that has it in the same folder";
        }
        if (cause instanceof UnsupportedClassVersionError) {
            return "it was compiled for a newer Java than " + Runtime.version().feature();
        }
        if (cause instanceof IncompatibleClassChangeError) {
            return "it was built for another version of Sightline or of a library (" + cause + ")";
        }
        return cause instanceof ServiceConfigurationError ? String.valueOf(cause.getMessage()) : cause.toString();
    }

    private void addFolder(Path folder) {
        if (!Files.isDirectory(folder)) {
            problems.error(
                    Location.of(folder),
                    "",
                    "expected a folder of plugin jars, but "
                            + (Files.exists(folder) ? "this is a file" : "there is no such folder"));
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .forEach(this::addJar);
        } catch (IOException e) {
            throw InputException.of(folder, "list it", e);
        }
    }

    private void addJar(Path file) {
        try (var jar = new JarFile(file.toFile())) {
            JarEntry services = jar.getJarEntry(SERVICE_FILE);
            if (jars.add(file.toRealPath()) && services != null) {
                new String(jar.getInputStream(services).readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .forEach(name -> claim(name, file));
            }
        } catch (IOException e) {
            problems.error(Location.of(file), "", "cannot read it as a jar: " + e.getMessage());
        }
    }

    /** ServiceLoader would silently take the first of two versions of a plugin. */
    private void claim(String plugin, Path jar) {
        Path first = jarOfPlugin.putIfAbsent(plugin, jar);
        if (first != null) {
            problems.error(Location.of(jar), "", "the plugin " + plugin + " is also in " + first + "; remove one");
        }
    }

    private List<Plugin> instantiate() {
        ClassLoader parent = PluginJars.class.getClassLoader();
        // The loader stays open, since parts load their classes for as long as they run.
        ClassLoader loader = jars.isEmpty()
                ? parent
                : new URLClassLoader(jars.stream().map(PluginJars::url).toArray(URL[]::new), parent);
        List<Plugin> plugins = new ArrayList<>();
        try {
            ServiceLoader.load(Plugin.class, loader).forEach(plugins::add);
            return plugins;
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(List.of(blame(plugins, e)), e);
        }
    }

    /** Plugins load in the order of their jars, so the culprit is the first that is not loaded. */
    private Problem blame(List<Plugin> loaded, Throwable failure) {
        Map<String, Path> rest = new LinkedHashMap<>(jarOfPlugin);
        loaded.forEach(plugin -> rest.remove(plugin.getClass().getName()));
        String reason = " cannot be loaded: " + explain(failure);
        return rest.entrySet().stream()
                .findFirst()
                .map(first -> new Problem(Location.of(first.getValue()), "", "the plugin " + first.getKey() + reason))
                .orElse(new Problem(Location.option("the class path"), "", "a plugin" + reason));
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw InputException.of(jar, "load it", e);
        }
    }
}
