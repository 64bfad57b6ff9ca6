/** The {@code sightline} command. Internal: the commands and their files are the interface, not these classes. */
@NullMarked
package dev.sightline.cli;

import org.jspecify.annotations.NullMarked;
