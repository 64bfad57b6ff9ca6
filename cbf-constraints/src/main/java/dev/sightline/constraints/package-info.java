/** The built-in barrier constraints: collision, visibility and sight. */
@NullMarked
package dev.sightline.constraints;

import org.jspecify.annotations.NullMarked;
