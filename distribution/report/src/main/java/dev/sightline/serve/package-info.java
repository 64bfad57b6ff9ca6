/** A stack that stays up and takes its goals from HTTP, from the live page and from ROS. */
@NullMarked
package dev.sightline.serve;

import org.jspecify.annotations.NullMarked;
