/** Writes a mission's files, whole or not at all. Internal. */
@NullMarked
package dev.sightline.output;

import org.jspecify.annotations.NullMarked;
