/** Visibility-Aware RRT* (Kim and Panagou, arXiv:2406.07728). */
@NullMarked
package dev.sightline.planner.rrt;

import org.jspecify.annotations.NullMarked;
