/** Nav2's keep-out and speed masks, as constraints. They are here since they read files, as the parts' own modules do not. */
@NullMarked
package dev.sightline.masks;

import org.jspecify.annotations.NullMarked;
