/** Offers the built-in planners, steering functions and motion models. */
@NullMarked
package dev.sightline.planner;

import org.jspecify.annotations.NullMarked;
