package dev.sightline.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The input cannot be used, and nothing has moved. The message has a line for each problem. */
public final class InputException extends RuntimeException {
    private final List<Problem> problems;

    public InputException(List<Problem> problems, @Nullable Throwable cause) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")), cause);
        this.problems = List.copyOf(problems);
    }

    public InputException(Location at, String path, String message) {
        this(List.of(new Problem(at, path, message)), null);
    }

    /** A file that could not be read or written, with the reason in plain words. */
    public static InputException of(Path file, String action, IOException failure) {
        var problem = new Problem(Location.of(file), "", "cannot " + action + ": " + reason(failure));
        return new InputException(List.of(problem), failure);
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    /** This failure with each problem that has no line of its own placed where its file is named. */
    public InputException namedAt(Location at, String path) {
        return new InputException(
                problems.stream()
                        .map(problem -> problem.at().line() > 0 ? problem : new Problem(at, path, problem.toString()))
                        .toList(),
                getCause());
    }

    public List<Problem> problems() {
        return problems;
    }
}
