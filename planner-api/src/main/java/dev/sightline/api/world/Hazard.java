package dev.sightline.api.world;

/** What a beam ends at. The robot goes round each kind alike. */
public enum Hazard {
    /** Something that gave a return at the body's height. */
    OBSTACLE,
    /** An edge with a lower floor beyond it: stairs, a kerb or a hatch. */
    DROP,
    /** The foot of a slope that is too steep for the robot. */
    SLOPE,
    /** A place where the floor gives no return, because something dark hides it or because there is none. */
    NO_RETURN
}
