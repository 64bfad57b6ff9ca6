/** The built-in controllers: a path tracker, the CBF-QP that filters it, and Gatekeeper. */
@NullMarked
package dev.sightline.control;

import org.jspecify.annotations.NullMarked;
