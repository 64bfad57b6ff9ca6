package dev.sightline.campaign.design;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.sightline.api.Plugin;
import dev.sightline.assembly.Stack;
import dev.sightline.input.InputException;
import dev.sightline.output.RecordedMission;
import dev.sightline.perception.WorldMapper;
import dev.sightline.perception.geometry.Shape;
import dev.sightline.settings.ExtensionPoint;
import dev.sightline.settings.Registry;
import dev.sightline.sim.Simulation;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Tells whether two campaigns would give the same rows, even on machines that keep their files in other places. */
public final class Digest {
    private static final int DIGITS = 16;
    private static final Pattern PLACE = Pattern.compile("name:|\\s*(- )?file:");

    private Digest() {}

    /** Of the settings and of the obstacles as they were read. */
    public static String of(GroupSetup setup) {
        Hasher hasher = Hashing.sha256().newHasher();
        settings(setup.toYaml()).forEach(line -> hasher.putString(line + "\n", StandardCharsets.UTF_8));
        Shape.Outline outline = new Shape.Outline() {
            @Override
            public void disc(double x, double y, double radius) {
                hasher.putDouble(x).putDouble(y).putDouble(radius);
            }

            @Override
            public void segment(double x1, double y1, double x2, double y2) {
                hasher.putDouble(x1).putDouble(y1).putDouble(x2).putDouble(y2);
            }
        };
        setup.scenario().known().forEach(shape -> shape.trace(outline));
        setup.simulation().map(Simulation::audit).ifPresent(truth -> {
            truth.hidden().forEach(hidden -> hidden.shape().trace(outline));
            truth.movers().stream()
                    .flatMap(mover -> mover.fixes().stream())
                    .forEach(fix ->
                            hasher.putDouble(fix.time()).putDouble(fix.x()).putDouble(fix.y()));
        });
        return brief(hasher);
    }

    /** The lines of a resolved setup, less its name and the places of its files. */
    static List<String> settings(String yaml) {
        return yaml.lines().filter(line -> !PLACE.matcher(line).lookingAt()).toList();
    }

    /** Of the classes in the jars of Sightline and its plugins. Classes outside a jar are left out. */
    public static String ofProgram(Registry plugins) {
        Stream<Class<?>> parts = Arrays.stream(ExtensionPoint.values())
                .flatMap(point -> plugins.choice(point.type()).factories().values().stream())
                .map(factory -> factory.settings());
        Hasher hasher = Hashing.sha256().newHasher();
        Stream.concat(
                        Stream.of(
                                Digest.class,
                                RecordedMission.class,
                                Stack.class,
                                Registry.class,
                                Plugin.class,
                                WorldMapper.class),
                        parts)
                .flatMap(Digest::jarOf)
                .distinct()
                .flatMap(Digest::checksums)
                .sorted()
                .forEachOrdered(hasher::putLong);
        return brief(hasher);
    }

    private static Stream<Path> jarOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null
                || source.getLocation() == null
                || !source.getLocation().getProtocol().equals("file")) {
            return Stream.empty();
        }
        try {
            return Stream.of(Path.of(source.getLocation().toURI())).filter(Files::isRegularFile);
        } catch (URISyntaxException e) {
            return Stream.empty();
        }
    }

    private static Stream<Long> checksums(Path jar) {
        try (var zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .map(entry -> entry.getCrc())
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw InputException.of(jar, "read it", e);
        }
    }

    private static String brief(Hasher hasher) {
        return hasher.hash().toString().substring(0, DIGITS);
    }
}
