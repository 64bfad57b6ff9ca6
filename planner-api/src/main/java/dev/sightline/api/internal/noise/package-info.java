/** What follows from the declared noise, for the built-in parts. It is not supported: plugins must not use it. */
@NullMarked
package dev.sightline.api.internal.noise;

import org.jspecify.annotations.NullMarked;
