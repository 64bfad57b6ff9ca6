/**
 * The contract kit for plugin authors, shipped as this module's test jar. See
 * {@link dev.sightline.api.testing.Contracts}.
 */
@NullMarked
package dev.sightline.api.testing;

import org.jspecify.annotations.NullMarked;
