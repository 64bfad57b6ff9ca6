/** Runs, resumes, merges and replays campaigns: many seeds of many variations of a scenario. Internal. */
@NullMarked
package dev.sightline.campaign;

import org.jspecify.annotations.NullMarked;
