/** Paths as short arcs and pivots, and the fastest speeds at which a robot can drive them. */
@NullMarked
package dev.sightline.planner.motion;

import org.jspecify.annotations.NullMarked;
