/** Obstacles as files describe them: circles, polygons, CSV files of circles and ROS maps. Internal. */
@NullMarked
package dev.sightline.world;

import org.jspecify.annotations.NullMarked;
