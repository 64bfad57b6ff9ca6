package dev.sightline.perception.mapfile;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoubleConsumer;

/** Streams a Netpbm grey map whose two-byte magic number has been read. */
final class PgmReader {
    private static final int END = -1;
    private static final int MAX_WHITE = 65_535;

    private final InputStream in;
    private final boolean ascii;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int filled;

    PgmReader(InputStream in, boolean ascii) {
        this.in = in;
        this.ascii = ascii;
    }

    CellCollector read(OccupancyThresholds rule, DoubleConsumer percentages) throws IOException {
        int width = number();
        int height = number();
        int white = number();
        if (white == END) {
            throw new MapImageException("the image is truncated: it ends in its header");
        }
        if (white < 1 || white > MAX_WHITE) {
            throw new MapImageException("the image's white level is " + white + "; expected 1 to " + MAX_WHITE);
        }
        CellCollector cells = new CellCollector(width, height, rule, percentages);
        while (!cells.isFull()) {
            int sample = ascii ? number() : white > 255 ? twoBytes() : next();
            if (sample == END) {
                throw new MapImageException("the image is truncated: it ends after " + cells.progress());
            }
            if (sample > white) {
                throw new MapImageException("the image is damaged: after " + cells.progress() + " a pixel is " + sample
                        + ", above the white level " + white);
            }
            cells.add(sample * 255.0 / white, true);
        }
        return cells;
    }

    /** The next decimal number, with the one white-space character that ends it. */
    private int number() throws IOException {
        int c = nextOutsideComments();
        while (isSpace(c)) {
            c = nextOutsideComments();
        }
        if (c == END) {
            return END;
        }
        long value = 0;
        for (; c != END && !isSpace(c); c = nextOutsideComments()) {
            value = 10 * value + (c - '0');
            if (c < '0' || c > '9' || value > Integer.MAX_VALUE) {
                throw new MapImageException("the image is damaged: expected a size or a grey level as a whole number");
            }
        }
        return (int) value;
    }

    private int nextOutsideComments() throws IOException {
        int c = next();
        if (c == '#') {
            while (c != END && c != '\n' && c != '\r') {
                c = next();
            }
        }
        return c;
    }

    private static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    private int twoBytes() throws IOException {
        int high = next();
        int low = next();
        return low == END ? END : (high << 8) | low;
    }

    private int next() throws IOException {
        if (position == filled) {
            position = 0;
            filled = in.readNBytes(buffer, 0, buffer.length);
        }
        return filled == 0 ? END : buffer[position++] & 0xff;
    }
}
