/** Finds plugins, and binds layers of YAML to their settings records. Internal. */
@NullMarked
package dev.sightline.settings;

import org.jspecify.annotations.NullMarked;
