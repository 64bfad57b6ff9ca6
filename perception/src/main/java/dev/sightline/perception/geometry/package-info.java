/** Obstacle shapes, and the index that answers distance and ray queries on them. */
@NullMarked
package dev.sightline.perception.geometry;

import org.jspecify.annotations.NullMarked;
