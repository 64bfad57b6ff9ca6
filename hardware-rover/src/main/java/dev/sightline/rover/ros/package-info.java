/** ROS 1 and ROS 2 bases, through version 2 of the rosbridge protocol. */
@NullMarked
package dev.sightline.rover.ros;

import org.jspecify.annotations.NullMarked;
