package dev.sightline.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A text file, decoded however it was saved.
 *
 * @param text with no byte-order mark, and {@code \n} ending its lines
 * @param guessed whether it was not Unicode, so that letters beyond ASCII were taken as Windows-1252
 */
public record TextFile(String text, boolean guessed) {
    /** The largest scenario, map description or CSV file. */
    public static final int MAX_BYTES = 8 << 20;

    /** Reads a file, or a pipe. */
    public static TextFile read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(Location.of(file), "", "expected a file, but this is a folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(
                        Location.of(file), "", "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
            }
            return decode(bytes, Location.of(file));
        } catch (IOException e) {
            throw InputException.of(file, "read it", e);
        }
    }

    private static TextFile decode(byte[] bytes, Location at) {
        Charset charset = unicodeForm(bytes);
        String text;
        boolean guessed = false;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InputException(at, "", "expected text, but this is neither UTF-8 nor whole " + charset);
            }
            text = new String(bytes, Charset.forName("windows-1252"));
            guessed = true;
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException(at, "", "expected text, but this is a binary file");
        }
        // Joined files have byte-order marks inside, and DOS tools end a file with Ctrl-Z.
        text = text.replace("\ufeff", "").replace("\u001a", "");
        return new TextFile(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n'), guessed);
    }

    /** By the byte-order mark or, as in section 5.2 of YAML 1.2, by the zeros around a first ASCII character. */
    private static Charset unicodeForm(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff)) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)) {
            boolean wide = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
            return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
