package dev.sightline.output;

import dev.sightline.api.world.Bounds;
import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.report.Figure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** The SVG file that the user has named for a figure. */
public final class FigureFile {
    private final Path file;

    private FigureFile(Path file) {
        this.file = file;
    }

    /** Checks the name and makes its folder, before the work. The name's ending guards against replacing a scenario. */
    public static FigureFile claim(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".svg") || Files.isDirectory(file)) {
            throw new InputException(Location.of(file), "", "a figure needs the name of a file that ends in .svg");
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (!Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
        } catch (IOException e) {
            throw InputException.of(file, "write a figure there", e);
        }
        return new FigureFile(file);
    }

    /** Draws the panels side by side, each showing the window or else its whole world. */
    public void write(List<Figure.Panel> panels, Optional<Bounds> window) {
        OutputFolder.writeWhole(file, Figure.svg(panels, window));
    }
}
