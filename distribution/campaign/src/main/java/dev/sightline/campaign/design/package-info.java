/** What a campaign runs: its seeds, its axes and the groups that they make. Internal. */
@NullMarked
package dev.sightline.campaign.design;

import org.jspecify.annotations.NullMarked;
