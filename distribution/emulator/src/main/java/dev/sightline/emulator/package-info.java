/**
 * The simulator behind a rover's protocols, in real time and on loopback. It shares no code with the backends that it
 * serves, so that a mistake in one does not hide in the other.
 */
@NullMarked
package dev.sightline.emulator;

import org.jspecify.annotations.NullMarked;
