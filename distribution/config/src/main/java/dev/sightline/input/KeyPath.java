package dev.sightline.input;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Key paths such as {@code world.known[2].radius}. */
public final class KeyPath {
    private static final int MAX_SHOWN_KEY = 60;
    private static final Pattern STEP = Pattern.compile("[^.\\[\\]\\s]+");

    private KeyPath() {}

    /** The path of a key within a block. */
    public static String child(String block, String key) {
        String shown = key.length() > MAX_SHOWN_KEY ? Problem.quote(key) : key;
        return block.isEmpty() ? shown : block + "." + shown;
    }

    /** An overlay from the text {@code PATH=VALUE}, whose value is YAML. */
    public static Node.Mapping assignment(String text, Location at) {
        int equals = text.indexOf('=');
        if (equals < 0) {
            throw new InputException(
                    at, "", "expected PATH=VALUE, such as sensor.fov_deg=45, but found " + Problem.quote(text));
        }
        return overlay(text.substring(0, equals).strip(), YamlReader.parse(text.substring(equals + 1), at));
    }

    /** An overlay that sets one path. A list's item is named as {@code known[2]} or {@code known.2}. */
    public static Node.Mapping overlay(String path, Node value) {
        String[] steps = path.replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1);
        if (steps.length > YamlReader.MAX_DEPTH || !Arrays.stream(steps).allMatch(STEP.asMatchPredicate())) {
            throw new InputException(
                    value.at(),
                    "",
                    "expected a key path such as world.known[0].radius, but found " + Problem.quote(path));
        }
        Node.Mapping overlay = Node.Mapping.of(steps[steps.length - 1], value);
        for (int i = steps.length - 2; i >= 0; i--) {
            overlay = Node.Mapping.of(steps[i], overlay);
        }
        return overlay;
    }
}
