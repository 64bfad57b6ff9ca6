/** Describes the settings records: as a listing, as the configuration reference, and as a JSON Schema. Internal. */
@NullMarked
package dev.sightline.reference;

import org.jspecify.annotations.NullMarked;
