/** The scenario file: its keys, and how files and overrides become a checked mission. Internal. */
@NullMarked
package dev.sightline.scenario;

import org.jspecify.annotations.NullMarked;
