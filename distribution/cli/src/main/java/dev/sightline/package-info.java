/** The {@link dev.sightline.Sightline} facade: from Java, what the command line does. */
@NullMarked
package dev.sightline;

import org.jspecify.annotations.NullMarked;
