package dev.sightline.api.internal.link;

/**
 * One line of the doctor's report.
 *
 * @param text what was observed, and the key that goes with it
 * @param problem whether a mission would fail or be unsafe as the files stand
 */
public record Finding(String subject, String text, boolean problem) {
    public static Finding note(String subject, String text) {
        return new Finding(subject, text, false);
    }

    public static Finding problem(String subject, String text) {
        return new Finding(subject, text, true);
    }
}
