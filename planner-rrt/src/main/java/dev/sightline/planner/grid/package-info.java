/** Routes on a grid: the A* baseline, and the guide along which RRT* samples. */
@NullMarked
package dev.sightline.planner.grid;

import org.jspecify.annotations.NullMarked;
