/** Composes the chosen parts with Guice. Internal. */
@NullMarked
package dev.sightline.assembly;

import org.jspecify.annotations.NullMarked;
