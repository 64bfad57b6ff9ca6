/** Plans or drives one scenario, in memory. Internal. */
@NullMarked
package dev.sightline.mission;

import org.jspecify.annotations.NullMarked;
