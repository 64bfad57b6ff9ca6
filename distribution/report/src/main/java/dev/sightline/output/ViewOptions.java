package dev.sightline.output;

import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a job shows besides its replay page.
 *
 * @param figure where to draw it
 * @param watch the live view of a run
 */
public record ViewOptions(Optional<FigureFile> figure, Optional<Watch> watch) {
    public static final ViewOptions NONE = new ViewOptions(Optional.empty(), Optional.empty());

    /**
     * A live view.
     *
     * @param port zero for any free one
     * @param announce is given the address before anything moves
     */
    public record Watch(int port, Consumer<URI> announce) {}
}
