/** The stack, its planner and Gatekeeper, for a control loop of your own. This package is supported. */
@NullMarked
package dev.sightline.embed;

import org.jspecify.annotations.NullMarked;
