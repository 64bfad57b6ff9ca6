/** Reads the image of a ROS map into an occupancy grid. */
@NullMarked
package dev.sightline.perception.mapfile;

import org.jspecify.annotations.NullMarked;
