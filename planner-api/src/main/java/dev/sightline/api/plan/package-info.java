/** Extension points of planning: planners, steering functions and barrier constraints. */
@NullMarked
package dev.sightline.api.plan;

import org.jspecify.annotations.NullMarked;
