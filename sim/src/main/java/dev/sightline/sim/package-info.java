/** The simulator: the only code that knows the true world. */
@NullMarked
package dev.sightline.sim;

import org.jspecify.annotations.NullMarked;
