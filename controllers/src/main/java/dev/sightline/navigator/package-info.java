/** The loop that runs a mission on any backend: sense, map, plan, filter, command, recover. */
@NullMarked
package dev.sightline.navigator;

import org.jspecify.annotations.NullMarked;
