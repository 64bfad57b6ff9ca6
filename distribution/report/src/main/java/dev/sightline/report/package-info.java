/** Shows what the robot saw: the replay page, the live view, figures, and a campaign's page. Not supported API. */
@NullMarked
package dev.sightline.report;

import org.jspecify.annotations.NullMarked;
