package dev.sightline.perception.mapfile;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;

/** Reads the formats that the JDK decodes, a strip of rows at a time. Colour is grey by the mean of its channels. */
final class RasterReader {
    /** At most 32 MB with four 16-bit channels. Each strip decodes the file from its top, so fewer is faster. */
    private static final int STRIP_PIXELS = 4_000_000;

    private RasterReader() {}

    static CellCollector read(Path file, String format, OccupancyThresholds rule, DoubleConsumer percentages)
            throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        try (var in = new FileImageInputStream(file.toFile())) {
            reader.setInput(in, false, true);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            CellCollector cells = new CellCollector(width, height, rule, percentages);
            int rows = STRIP_PIXELS / width;
            for (int top = 0; top < height; top += rows) {
                ImageReadParam strip = reader.getDefaultReadParam();
                strip.setSourceRegion(new Rectangle(0, top, width, Math.min(rows, height - top)));
                add(reader.read(0, strip), cells);
            }
            return cells;
        } catch (IIOException | EOFException | RuntimeException e) {
            // The decoders report some damage with unchecked exceptions.
            throw new MapImageException("the " + format + " image is truncated or damaged");
        } finally {
            reader.dispose();
        }
    }

    /** Takes the stored samples: {@code getRGB} would apply a gamma curve to grey images. */
    private static void add(BufferedImage strip, CellCollector cells) {
        Raster raster = strip.getRaster();
        ColorModel model = strip.getColorModel();
        int bands = raster.getNumBands();
        int[] row = new int[strip.getWidth() * bands];
        for (int y = 0; y < strip.getHeight(); y++) {
            raster.getPixels(0, y, strip.getWidth(), 1, row);
            for (int at = 0; at < row.length; at += bands) {
                if (model instanceof IndexColorModel palette) {
                    int entry = row[at];
                    int sum = palette.getRed(entry) + palette.getGreen(entry) + palette.getBlue(entry);
                    cells.add(sum / 3.0, palette.getAlpha(entry) == 255);
                } else {
                    addChannels(row, at, model, cells);
                }
            }
        }
    }

    private static void addChannels(int[] row, int at, ColorModel model, CellCollector cells) {
        int colours = model.getNumColorComponents();
        double sum = 0;
        for (int channel = 0; channel < colours; channel++) {
            sum += row[at + channel] * 255.0 / fullScale(model, channel);
        }
        cells.add(sum / colours, !model.hasAlpha() || row[at + colours] == fullScale(model, colours));
    }

    private static int fullScale(ColorModel model, int channel) {
        return (1 << model.getComponentSize(channel)) - 1;
    }
}
