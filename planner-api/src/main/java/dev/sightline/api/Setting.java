package dev.sightline.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a component of a settings record. Its YAML key is the component's name in snake case.
 *
 * <p>A component is a {@code double}, {@code int}, {@code long}, {@code boolean}, {@code String}, {@code Path}, enum
 * (written in lower case with hyphens), another settings record, a {@link Part}, or a {@code List} of these. One with
 * no default is required, unless its type is {@code @Nullable}. Rules across components belong in the record's
 * constructor, which throws {@link SetupException}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
    /** One sentence for the reference and for editors. */
    String about();

    /** The default as YAML text, such as {@code "0.5"} or {@code "{type: lqr}"}; empty for none. */
    String byDefault() default "";

    /** The unit, such as {@code "m/s"}; empty for none. */
    String unit() default "";

    /** The least allowed number. */
    double min() default Double.NEGATIVE_INFINITY;

    /** The greatest allowed number. */
    double max() default Double.POSITIVE_INFINITY;

    /** Whether the number must be above zero. */
    boolean positive() default false;
}
