/** Hidden obstacles that are drawn anew for each seed. Internal. */
@NullMarked
package dev.sightline.campaign.draw;

import org.jspecify.annotations.NullMarked;
