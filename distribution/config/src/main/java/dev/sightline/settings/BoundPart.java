package dev.sightline.settings;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sightline.api.Context;
import dev.sightline.api.Factory;
import dev.sightline.api.Part;
import dev.sightline.api.SetupException;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Problem;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A block with a {@code type}, bound to its factory. Whatever goes wrong in building it is reported at its place.
 *
 * @param <T> the extension point
 */
public final class BoundPart<T> implements Part<T> {
    private final Class<T> point;
    private final Factory<?, ?> factory;
    private final Record settings;
    private final ObjectNode resolved;
    private final Location at;
    private final String path;

    BoundPart(Class<T> point, Factory<?, ?> factory, Record settings, ObjectNode resolved, Location at, String path) {
        this.point = point;
        this.factory = factory;
        this.settings = settings;
        this.resolved = resolved;
        this.at = at;
        this.path = path;
    }

    @Override
    public String type() {
        return factory.name();
    }

    /** The key that it was written under. */
    public String path() {
        return path;
    }

    /** The block with every default written out. It is not to be changed. */
    @JsonValue
    public ObjectNode resolved() {
        return resolved;
    }

    @Override
    public T create(Context context) {
        return blame(() -> point.cast(Objects.requireNonNull(make(factory, context), "its factory returned null")));
    }

    /** Its settings, if they are of a kind. */
    public <S> Optional<S> settingsAs(Class<S> kind) {
        return Optional.of(settings).filter(kind::isInstance).map(kind::cast);
    }

    /** The parts of one kind anywhere in its settings. Of those with the same settings, only the first is listed. */
    public <N> List<Part<N>> nested(Class<N> kind) {
        Map<ObjectNode, Part<N>> found = new LinkedHashMap<>();
        collect(settings, kind, found);
        return List.copyOf(found.values());
    }

    private static <N> void collect(@Nullable Object value, Class<N> kind, Map<ObjectNode, Part<N>> found) {
        if (value instanceof BoundPart<?> part && part.point == kind) {
            found.putIfAbsent(part.resolved, Part.of(part.type(), context -> kind.cast(part.create(context))));
        } else if (value instanceof BoundPart<?> part) {
            collect(part.settings, kind, found);
        } else if (value instanceof List<?> items) {
            items.forEach(item -> collect(item, kind, found));
        } else if (value instanceof Record record) {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                try {
                    component.getAccessor().setAccessible(true);
                    collect(component.getAccessor().invoke(record), kind, found);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("cannot read " + component, e);
                }
            }
        }
    }

    /** Runs some of the part's set-up, and turns a failure into an {@link InputException} at the part's place. */
    public <R> R blame(Supplier<R> setUp) {
        try {
            return setUp.get();
        } catch (InputException nested) {
            throw nested;
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            String reason = e instanceof SetupException
                    ? "cannot be used: " + e.getMessage()
                    : "failed while it was being built: " + PluginJars.explain(e);
            throw new InputException(List.of(new Problem(at, path, "'" + type() + "' " + reason)), e);
        }
    }

    private <P extends Record> Object make(Factory<P, ?> maker, Context context) {
        return maker.maker().apply(maker.settings().cast(settings), context);
    }
}
