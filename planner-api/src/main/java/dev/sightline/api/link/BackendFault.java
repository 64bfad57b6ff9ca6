package dev.sightline.api.link;

/** The robot or its link has failed, and the mission must end. */
public final class BackendFault extends RuntimeException {
    /** Takes a plain sentence that names the cause. */
    public BackendFault(String message) {
        super(message);
    }

    /** Takes a plain sentence that names the cause, and the failure behind it. */
    public BackendFault(String message, Throwable cause) {
        super(message, cause);
    }
}
