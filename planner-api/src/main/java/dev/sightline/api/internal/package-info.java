/** Arithmetic and figures on which the built-in parts must agree. It is not supported: plugins must not use it. */
@NullMarked
package dev.sightline.api.internal;

import org.jspecify.annotations.NullMarked;
