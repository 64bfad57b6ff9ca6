package dev.sightline.api;

import java.util.function.Function;

/**
 * A nested block with a {@code type}, bound and checked but not yet built. A settings record declares one as, for
 * example, {@code Part<SteeringFunction>}.
 *
 * @param <T> the extension point
 */
public interface Part<T> {
    /** The name of its factory. */
    String type();

    /** Builds a new instance. */
    T create(Context context);

    /** A part that is made in code. */
    static <T> Part<T> of(String type, Function<Context, T> maker) {
        return new Part<>() {
            @Override
            public String type() {
                return type;
            }

            @Override
            public T create(Context context) {
                return maker.apply(context);
            }
        };
    }
}
