package dev.sightline.settings;

import com.fasterxml.jackson.databind.EnumNamingStrategies;
import dev.sightline.api.Part;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;

/** What a setting holds. */
public sealed interface Kind {
    /** A single value. */
    enum Simple implements Kind {
        NUMBER,
        INT,
        LONG,
        BOOLEAN,
        TEXT,
        PATH
    }

    /** One of an enum's constants, in lower case with hyphens. */
    record Word(List<String> words) implements Kind {}

    /** A nested settings record. */
    record Block(Class<? extends Record> settings) implements Kind {}

    /** A block whose {@code type} chooses among the implementations of an interface. */
    record Typed(Class<?> point) implements Kind {}

    record ListOf(Kind item) implements Kind {}

    /** The kind of a component's type, or an {@link IllegalArgumentException} if a setting cannot have that type. */
    static Kind of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type argument = generic.getActualTypeArguments()[0];
            if (generic.getRawType().equals(List.class)) {
                return new ListOf(of(argument));
            }
            boolean isPart = generic.getRawType().equals(Part.class)
                    || generic.getRawType().equals(BoundPart.class);
            if (isPart && argument instanceof Class<?> point) {
                return new Typed(point);
            }
        } else if (type instanceof Class<?> plain && plain.isRecord()) {
            return new Block(plain.asSubclass(Record.class));
        } else if (type instanceof Class<?> plain && plain.isEnum()) {
            return new Word(Arrays.stream(plain.getEnumConstants())
                    .map(constant ->
                            EnumNamingStrategies.KEBAB_CASE.convertEnumToExternalName(((Enum<?>) constant).name()))
                    .toList());
        }
        return switch (type.getTypeName()) {
            case "double", "java.lang.Double" -> Simple.NUMBER;
            case "int", "java.lang.Integer" -> Simple.INT;
            case "long", "java.lang.Long" -> Simple.LONG;
            case "boolean", "java.lang.Boolean" -> Simple.BOOLEAN;
            case "java.lang.String" -> Simple.TEXT;
            case "java.nio.file.Path" -> Simple.PATH;
            default -> throw new IllegalArgumentException("a setting cannot be a " + type.getTypeName());
        };
    }
}
