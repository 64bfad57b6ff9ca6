/** Turns depth images into scans: ground is free where the floor was seen, and nothing above it. */
@NullMarked
package dev.sightline.perception.depth;

import org.jspecify.annotations.NullMarked;
