package dev.sightline.perception.geometry;

/** An obstacle, as a scenario describes it. */
public sealed interface Shape permits Circle, Polygon, GridShape {
    /** Whether a point is inside it. */
    boolean contains(double x, double y);

    /** Hands its outline to {@code outline}. */
    void trace(Outline outline);

    /** The part that stops a body or a beam, which leaves out a map's unknown cells. */
    default Shape solid() {
        return this;
    }

    /** Receives the pieces of an outline. */
    interface Outline {
        void disc(double x, double y, double radius);

        void segment(double x1, double y1, double x2, double y2);
    }
}
