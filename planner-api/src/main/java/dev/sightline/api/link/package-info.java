/** Extension points that join the stack to a robot, real or simulated: backends and sensors. */
@NullMarked
package dev.sightline.api.link;

import org.jspecify.annotations.NullMarked;
