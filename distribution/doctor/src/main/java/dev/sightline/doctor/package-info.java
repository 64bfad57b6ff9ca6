/** Examines a rover's link, and measures the bounds of its base. */
@NullMarked
package dev.sightline.doctor;

import org.jspecify.annotations.NullMarked;
