package dev.sightline.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sightline.input.InputException;
import dev.sightline.input.Names;
import dev.sightline.input.Node;
import dev.sightline.input.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives a single value the type that its key asks for, whether or not it was quoted. */
public final class Scalars {
    private static final Set<String> YES = Set.of("true", "yes", "on", "1");
    private static final Set<String> NO = Set.of("false", "no", "off", "0");
    private static final Pattern COMMA_NUMBER = Pattern.compile("[-+]?\\d+,\\d+");

    private Scalars() {}

    static JsonNode convert(Kind kind, Key key, KeyLayers layers) {
        Optional<JsonNode> value =
                layers.last() instanceof Node.Scalar scalar ? convert(kind, key, scalar, layers) : Optional.empty();
        return value.orElseThrow(() -> new InputException(
                layers.at(),
                layers.path(),
                "expected " + expectation(kind, key) + ", but found "
                        + layers.last().describe() + hint(layers.last())));
    }

    private static Optional<JsonNode> convert(Kind kind, Key key, Node.Scalar scalar, KeyLayers layers) {
        String word = scalar.text().strip().toLowerCase(Locale.ROOT);
        if (kind instanceof Kind.Word choice) {
            if (!choice.words().contains(word)) {
                throw new InputException(
                        layers.at(), layers.path(), Names.unknown("value", scalar.text(), choice.words()));
            }
            return Optional.of(TextNode.valueOf(word));
        }
        Optional<BigDecimal> number = Numbers.parse(word).filter(parsed -> key.allows(parsed.doubleValue()));
        return switch ((Kind.Simple) kind) {
            case NUMBER -> number.map(parsed -> DoubleNode.valueOf(parsed.doubleValue()));
            case INT -> number.flatMap(parsed -> whole(parsed, Integer.SIZE));
            case LONG -> number.flatMap(parsed -> whole(parsed, Long.SIZE));
            case BOOLEAN ->
                YES.contains(word) || NO.contains(word)
                        ? Optional.of(BooleanNode.valueOf(YES.contains(word)))
                        : Optional.empty();
            case TEXT -> Optional.of(TextNode.valueOf(scalar.text()));
            case PATH -> path(scalar);
        };
    }

    private static Optional<JsonNode> whole(BigDecimal number, int bits) {
        boolean fits = number.stripTrailingZeros().scale() <= 0
                && number.toBigInteger().bitLength() < bits;
        return fits ? Optional.of(LongNode.valueOf(number.longValue())) : Optional.empty();
    }

    /** Absolute, so that the resolved scenario runs from anywhere. A Windows backslash separates folders everywhere. */
    private static Optional<JsonNode> path(Node.Scalar scalar) {
        try {
            Path path = scalar.at()
                    .folder()
                    .resolve(scalar.text().replace('\\', '/'))
                    .toAbsolutePath();
            // Dropping ".." leads elsewhere if it follows a symbolic link.
            Path tidy = path.normalize();
            boolean same = !Files.exists(path) || (Files.exists(tidy) && Files.isSameFile(path, tidy));
            return scalar.text().isBlank()
                    ? Optional.empty()
                    : Optional.of(TextNode.valueOf((same ? tidy : path).toString()));
        } catch (InvalidPathException | IOException e) {
            return Optional.empty();
        }
    }

    private static String hint(Node found) {
        return found instanceof Node.Scalar scalar
                        && COMMA_NUMBER.matcher(scalar.text()).matches()
                ? "; write decimals with a point, and no separator for thousands"
                : "";
    }

    /** What a key takes, in words, such as {@code a number (m), above 0}. */
    static String expectation(Kind kind, Key key) {
        if (kind instanceof Kind.Simple simple) {
            String unit =
                    key.setting().unit().isEmpty() ? "" : " (" + key.setting().unit() + ")";
            String limits = unit + (key.range().isEmpty() ? "" : ", " + key.range());
            return switch (simple) {
                case NUMBER -> "a finite number" + limits;
                case INT, LONG -> "a whole number" + limits;
                case BOOLEAN -> "true or false";
                case TEXT -> "text";
                case PATH -> "a file's path";
            };
        }
        if (kind instanceof Kind.Word choice) {
            return "one of " + String.join(", ", choice.words());
        }
        if (kind instanceof Kind.Block block) {
            return "a block with " + String.join(", ", Key.namesOf(block.settings()));
        }
        return kind instanceof Kind.ListOf ? "a list" : "a block with a type";
    }
}
