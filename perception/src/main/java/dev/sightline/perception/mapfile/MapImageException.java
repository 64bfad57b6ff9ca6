package dev.sightline.perception.mapfile;

import java.io.IOException;

/** A file is not a usable map image. The message is a plain sentence for the user. */
public final class MapImageException extends IOException {
    MapImageException(String message) {
        super(message);
    }
}
