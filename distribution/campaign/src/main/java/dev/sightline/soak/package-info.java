/** The endurance test: hours of random goals in a world that changes. */
@NullMarked
package dev.sightline.soak;

import org.jspecify.annotations.NullMarked;
