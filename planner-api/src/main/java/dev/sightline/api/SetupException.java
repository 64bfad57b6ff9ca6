package dev.sightline.api;

/** The settings cannot work. The message is shown to the user, with the place in the file, before anything moves. */
public final class SetupException extends RuntimeException {
    /** Takes a plain sentence that names the cause and, where it can, the remedy. */
    public SetupException(String message) {
        super(message);
    }
}
