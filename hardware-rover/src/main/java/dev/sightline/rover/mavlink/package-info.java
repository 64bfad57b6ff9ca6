/** ArduPilot rovers, through MAVLink 2. */
@NullMarked
package dev.sightline.rover.mavlink;

import org.jspecify.annotations.NullMarked;
