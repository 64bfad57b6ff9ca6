/** How a jar offers parts to Sightline: a {@link dev.sightline.api.Plugin} with named factories. */
@NullMarked
package dev.sightline.api;

import org.jspecify.annotations.NullMarked;
