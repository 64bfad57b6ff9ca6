/** Immutable values and motion models. Metres, seconds and radians; x east, y north, headings anticlockwise from x. */
@NullMarked
package dev.sightline.api.model;

import org.jspecify.annotations.NullMarked;
