/** Turns what a rover's sensor reports, a fan of ranges or a depth image, into scans placed in the map. */
@NullMarked
package dev.sightline.rover.scan;

import org.jspecify.annotations.NullMarked;
