/** Steering functions: LQR and Dubins. */
@NullMarked
package dev.sightline.planner.steering;

import org.jspecify.annotations.NullMarked;
