/** What the contract kit shares with Sightline's own tests. It is not supported, and can change in any release. */
@NullMarked
package dev.sightline.api.testing.internal;

import org.jspecify.annotations.NullMarked;
