/** Services of the built-in rover links. It is not supported: plugins must not use it. */
@NullMarked
package dev.sightline.api.internal.link;

import org.jspecify.annotations.NullMarked;
