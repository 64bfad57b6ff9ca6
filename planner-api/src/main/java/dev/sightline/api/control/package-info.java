/** The extension point of control: what to command in each cycle. */
@NullMarked
package dev.sightline.api.control;

import org.jspecify.annotations.NullMarked;
