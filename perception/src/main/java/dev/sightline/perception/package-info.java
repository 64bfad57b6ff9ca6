/** Builds the robot's knowledge of the world from what it is told and what it scans. */
@NullMarked
package dev.sightline.perception;

import org.jspecify.annotations.NullMarked;
