package dev.sightline.settings;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.sightline.api.Setting;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Node;
import dev.sightline.input.Numbers;
import dev.sightline.input.Problem;
import dev.sightline.input.YamlReader;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One key of a block, read from a component of its settings record. Binding, the listings, the reference and the JSON
 * Schema all come from these.
 *
 * @param name the component's name in snake case
 * @param kind what it holds
 * @param setting its description and limits
 * @param byDefault its value where none is given
 * @param required whether a value must be given
 */
public record Key(String name, Kind kind, Setting setting, Optional<Node> byDefault, boolean required) {
    /** The key that chooses a block's type. */
    public static final String TYPE = "type";

    private static final ClassValue<List<Key>> KEYS = new ClassValue<>() {
        @Override
        protected List<Key> computeValue(Class<?> settings) {
            try {
                return Arrays.stream(settings.getRecordComponents())
                        .map(Key::of)
                        .toList();
            } catch (IllegalArgumentException | InputException | TypeNotPresentException | LinkageError e) {
                String message = "the settings record " + settings.getName() + " is broken: " + e.getMessage();
                throw new InputException(List.of(new Problem(Registry.origin(settings), "", message)), e);
            }
        }
    };

    /** The keys of a settings record, in its order. */
    public static List<Key> allOf(Class<? extends Record> settings) {
        return KEYS.get(settings);
    }

    /** Their names. */
    public static List<String> namesOf(Class<? extends Record> settings) {
        return allOf(settings).stream().map(Key::name).toList();
    }

    private static Key of(RecordComponent component) {
        Setting setting = component.getAnnotation(Setting.class);
        if (setting == null) {
            throw new IllegalArgumentException("'" + component.getName() + "' is not marked @Setting");
        }
        String name = PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(component.getName());
        if (name.equals(TYPE)) {
            throw new IllegalArgumentException("no setting may be called 'type'");
        }
        Optional<Node> byDefault = Optional.of(setting.byDefault())
                .filter(text -> !text.isEmpty())
                .map(text -> YamlReader.parse(text, Location.DEFAULTS));
        boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        return new Key(name, Kind.of(component.getGenericType()), setting, byDefault, byDefault.isEmpty() && !nullable);
    }

    /** The allowed numbers in words, such as {@code above 0, at most 360}; empty if all are. */
    public String range() {
        List<String> limits = new ArrayList<>();
        if (setting.positive() && setting.min() <= 0) {
            limits.add("above 0");
        } else if (Double.isFinite(setting.min())) {
            limits.add("at least " + Numbers.plain(setting.min()));
        }
        if (Double.isFinite(setting.max())) {
            limits.add("at most " + Numbers.plain(setting.max()));
        }
        return String.join(", ", limits);
    }

    boolean allows(double number) {
        return number >= setting.min() && number <= setting.max() && (number > 0 || !setting.positive());
    }
}
