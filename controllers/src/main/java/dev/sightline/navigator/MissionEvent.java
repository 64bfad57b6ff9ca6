package dev.sightline.navigator;

/** A moment of a mission, and a plain sentence about it. */
public record MissionEvent(double time, Kind kind, String message) {
    /** What happened. */
    public enum Kind {
        REPLAN,
        BACKUP_STOP,
        QP_INFEASIBLE,
        LOOK_AROUND,
        BACK_OUT,
        /** The backend asked the robot to stand for now. */
        HOLD,
        RESUME,
        FAULT,
        /** A waypoint was passed. */
        WAYPOINT,
        /** A waypoint was left out. */
        SKIP,
        /** A route, or a stop, was asked for while the stack was up. */
        ORDER,
        /** Such a route has ended. */
        ENDED,
        /** The robot has left its plan for a mover. */
        GIVE_WAY,
        /** It waits for a shut way to open. */
        WAIT,
        /** A drop, or a place without a return, was found. */
        HAZARD
    }
}
