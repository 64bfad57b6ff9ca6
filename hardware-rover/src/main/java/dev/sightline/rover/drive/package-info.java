/** What every rover needs, whatever its protocol: fixed-rate ticks, the pose's history, the watchdog and the stop. */
@NullMarked
package dev.sightline.rover.drive;

import org.jspecify.annotations.NullMarked;
