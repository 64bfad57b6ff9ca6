/** What the built-in parts find out about a motion model. It is not supported: plugins must not use it. */
@NullMarked
package dev.sightline.api.internal.dynamics;

import org.jspecify.annotations.NullMarked;
