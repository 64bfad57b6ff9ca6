package dev.sightline.control;

/** The distance from a point to what is to be kept off, or the limit if that is less. */
@FunctionalInterface
interface Room {
    double at(double x, double y, double limit);
}
