/** What the robot knows of the world: read-only views of obstacles and seen space, and the scans that feed them. */
@NullMarked
package dev.sightline.api.world;

import org.jspecify.annotations.NullMarked;
