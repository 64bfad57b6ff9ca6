package dev.sightline.rover.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sightline.api.world.DepthImage;
import dev.sightline.api.world.Intrinsics;
import dev.sightline.rover.drive.MessageText;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Reads the sensor_msgs/CompressedImage of image_transport's compressedDepth: a header, and then 16-bit pixels as PNG
 * or RVL. They are millimetres or, for a 32FC1 image, inverse depths. Zero is invalid. A malformed message throws
 * IllegalArgumentException.
 */
final class CompressedDepth {
    /** The header has a 32-bit tag, and then the floats a and b of {@code depth = a / (pixel - b)}. */
    private static final int HEADER_BYTES = 12;

    private static final Pattern FORMAT = Pattern.compile("(16UC1|mono16|32FC1)(?:; ?compressedDepth(?: (png|rvl))?)?");

    private CompressedDepth() {}

    static DepthImage read(JsonNode message, Intrinsics camera) {
        String named = message.path("format").asText();
        Matcher format = FORMAT.matcher(named.strip());
        if (!format.matches()) {
            throw new IllegalArgumentException("its format is " + MessageText.quoted(named)
                    + ", not the compressedDepth of a 16UC1 or 32FC1 image");
        }
        ByteBuffer data = RosFields.bytes(message, "data").order(ByteOrder.LITTLE_ENDIAN);
        if (data.limit() <= HEADER_BYTES) {
            throw new IllegalArgumentException("the image has too few bytes");
        }
        data.position(HEADER_BYTES);
        int[] pixels = "rvl".equals(format.group(2)) ? rvl(data, camera) : png(data, camera);
        int width = camera.width();
        if (!format.group(1).equals("32FC1")) {
            return (column, row) -> 0.001 * pixels[row * width + column];
        }
        double a = data.getFloat(Integer.BYTES);
        double b = data.getFloat(Integer.BYTES + Float.BYTES);
        if (!(a > 0 && b < 1 && Double.isFinite(a + b))) {
            throw new IllegalArgumentException("its quantisation is invalid");
        }
        // The encoder cuts off the fraction, so the true depth lies between those of this value and the next.
        return (column, row) -> {
            int pixel = pixels[row * width + column];
            return pixel == 0 ? Double.NaN : a / (pixel + 1 - b);
        };
    }

    private static int[] png(ByteBuffer data, Intrinsics camera) {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        try (var in = new MemoryCacheImageInputStream(
                new ByteArrayInputStream(data.array(), data.arrayOffset() + data.position(), data.remaining()))) {
            reader.setInput(in, true, true);
            // Before any pixel is decoded, since a few bytes can claim any size.
            RosMessages.checkSize(reader.getWidth(0), reader.getHeight(0), camera);
            Raster raster = reader.read(0).getRaster();
            if (raster.getNumBands() != 1 || raster.getSampleModel().getSampleSize(0) != Short.SIZE) {
                throw new IllegalArgumentException("its PNG is not 16-bit grey");
            }
            return raster.getSamples(
                    0, 0, camera.width(), camera.height(), 0, new int[camera.width() * camera.height()]);
        } catch (IOException e) {
            throw new IllegalArgumentException("its PNG is damaged", e);
        } finally {
            reader.dispose();
        }
    }

    /** Wilson's run-length and variable-length code: a run of zeros, a run of differences, and so on. */
    private static int[] rvl(ByteBuffer data, Intrinsics camera) {
        try {
            RosMessages.checkSize(data.getInt(), data.getInt(), camera);
            int[] pixels = new int[camera.width() * camera.height()];
            var numbers = new Nibbles(data);
            int value = 0;
            for (int at = 0; at < pixels.length; ) {
                at += numbers.next(pixels.length - at);
                for (int left = numbers.next(pixels.length - at); left > 0; left--) {
                    int zigzag = numbers.next(2 * 0xffff);
                    value = (value + ((zigzag >> 1) ^ -(zigzag & 1))) & 0xffff;
                    pixels[at++] = value;
                }
            }
            return pixels;
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("the image has too few bytes", e);
        }
    }

    /** Numbers in groups of three bits, lowest first. A fourth bit says that more follow; words fill from the top. */
    private static final class Nibbles {
        private static final int PER_WORD = 8;

        private final ByteBuffer data;
        private int word;
        private int left;

        Nibbles(ByteBuffer data) {
            this.data = data;
        }

        int next(int most) {
            long number = 0;
            for (int shift = 0; shift < Integer.SIZE; shift += 3) {
                if (left == 0) {
                    word = data.getInt();
                    left = PER_WORD;
                }
                int nibble = (word >>> (4 * --left)) & 0xf;
                number |= (long) (nibble & 7) << shift;
                if (nibble < 8 && number <= most) {
                    return (int) number;
                } else if (number > most) {
                    break;
                }
            }
            throw new IllegalArgumentException("its RVL code is damaged");
        }
    }
}
