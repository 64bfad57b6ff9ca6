/** A campaign's rows, their statistics and the files that show them. Internal. */
@NullMarked
package dev.sightline.campaign.results;

import org.jspecify.annotations.NullMarked;
