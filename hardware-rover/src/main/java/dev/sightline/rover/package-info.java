/** Links to real rovers. Use them through a scenario's settings: nothing here or below is supported API. */
@NullMarked
package dev.sightline.rover;

import org.jspecify.annotations.NullMarked;
