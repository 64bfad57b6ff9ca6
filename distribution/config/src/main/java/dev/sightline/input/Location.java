package dev.sightline.input;

import java.nio.file.Path;

/**
 * Where a value was written.
 *
 * @param source a file's name as the user gave it, or an option such as {@code --set}
 * @param line counted from 1; 0 where there is none
 * @param folder what a relative path written there is relative to
 */
public record Location(String source, int line, Path folder) {
    /** For values that nobody wrote. */
    public static final Location DEFAULTS = option("the defaults");

    /** A file as a whole. */
    public static Location of(Path file) {
        Path parent = file.getParent();
        return new Location(file.toString(), 0, parent == null ? Path.of("") : parent);
    }

    /** An option of the command line. */
    public static Location option(String name) {
        return new Location(name, 0, Path.of(""));
    }

    public Location atLine(int number) {
        return new Location(source, number, folder);
    }

    @Override
    public String toString() {
        return line == 0 ? source : source + ":" + line;
    }
}
