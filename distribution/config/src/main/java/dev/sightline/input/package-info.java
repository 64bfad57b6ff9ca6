/** Reads users' text files, and reports mistakes in them by place. Internal. */
@NullMarked
package dev.sightline.input;

import org.jspecify.annotations.NullMarked;
