package dev.sightline.perception.mapfile;

import dev.sightline.api.model.Pose;
import dev.sightline.perception.geometry.OccupancyGrid;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/**
 * A map's image, read.
 *
 * @param grid its cells
 * @param savedUnknownReadAsFree how many pixels have the grey, 205, that map savers write for unknown space, and yet
 *     are free by the thresholds
 */
public record MapImage(OccupancyGrid grid, int savedUnknownReadAsFree) {
    /** The most pixels that an image may have. */
    public static final int MAX_CELLS = 64_000_000;

    /** The most pixels that a side may have. */
    public static final int MAX_SIDE = 32_000;

    /**
     * Reads a PGM (binary or ASCII), PNG or BMP file, told apart by content. The image is never in memory whole.
     *
     * @param origin the pose of the lower left corner
     * @throws MapImageException if the file is damaged, too large or of another format
     */
    public static MapImage read(Path file, OccupancyThresholds rule, double resolution, Pose origin)
            throws IOException {
        return read(file, rule, resolution, origin, percentage -> {});
    }

    /** The same, and hands on each pixel's percentage, NaN for unknown, in reading order: top row first. */
    public static MapImage read(
            Path file, OccupancyThresholds rule, double resolution, Pose origin, DoubleConsumer percentages)
            throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String magic = new String(in.readNBytes(2), StandardCharsets.ISO_8859_1);
            CellCollector cells = switch (magic) {
                case "P2", "P5" -> new PgmReader(in, magic.equals("P2")).read(rule, percentages);
                case "\u0089P" -> RasterReader.read(file, "PNG", rule, percentages);
                case "BM" -> RasterReader.read(file, "BMP", rule, percentages);
                case "" -> throw new MapImageException("the image file is empty");
                default -> throw new MapImageException("expected a PGM (P2 or P5), PNG or BMP image");
            };
            return cells.place(resolution, origin);
        }
    }
}
