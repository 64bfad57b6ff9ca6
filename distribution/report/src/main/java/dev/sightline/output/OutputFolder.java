package dev.sightline.output;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import dev.sightline.input.Problems;
import dev.sightline.input.TextFile;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder given as {@code --out}. It lists the files that Sightline wrote there in {@value #LEDGER}, and no other file
 * is ever replaced or removed.
 */
public final class OutputFolder {
    /** The list of Sightline's own files. */
    public static final String LEDGER = ".sightline-files";

    static final String FOREIGN =
            "Sightline did not write this file, and will not replace it; move it or choose another --out";

    private static final String LEDGER_HEADER = "# Sightline wrote these files and may replace them. Format 1.";

    /** The text of a file, written piece by piece. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path folder;

    private OutputFolder(Path folder) {
        this.folder = folder;
    }

    /**
     * Makes the folder if need be, and takes some file names in it. Call it before the work, so that a folder that
     * cannot be used costs nothing.
     *
     * @throws InputException if it cannot be written, or has a file of one of those names that is not Sightline's
     */
    public static OutputFolder claim(Path folder, List<String> names) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Set<String> own = readLedger(folder);
            var problems = new Problems();
            for (String name : names) {
                if (!own.contains(name) && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    problems.error(Location.of(folder.resolve(name)), "", FOREIGN);
                }
            }
            problems.throwErrors();
            own.addAll(names);
            var claimed = new OutputFolder(folder);
            claimed.writeLedger(own);
            return claimed;
        } catch (IOException e) {
            throw InputException.of(folder, "write the output there", e);
        }
    }

    /** The path of a claimed file, for one that grows as the work goes on. */
    public Path resolve(String name) {
        return folder.resolve(name);
    }

    /** Writes a claimed file. */
    public void write(String name, String text) {
        writeWhole(folder.resolve(name), text);
    }

    /** Writes a claimed file that is too long to hold in memory. */
    public void write(String name, Content content) {
        writeWhole(folder.resolve(name), content);
    }

    /** Removes Sightline's own files from a folder, and the folder too if that empties it. */
    public static void discard(Path folder) {
        var own = new OutputFolder(folder);
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && Files.exists(folder.resolve(LEDGER))) {
            Set<String> names = readLedger(folder);
            try (Stream<Path> entries = Files.list(folder)) {
                List<String> found = entries.map(entry -> String.valueOf(entry.getFileName()))
                        .toList();
                found.stream().filter(names::contains).forEach(own::remove);
                own.remove(LEDGER);
                if (found.stream().allMatch(name -> names.contains(name) || name.equals(LEDGER))) {
                    Files.delete(folder);
                }
            } catch (IOException e) {
                throw InputException.of(folder, "remove it", e);
            }
        }
    }

    /** Removes a claimed file that an earlier run left. */
    public void remove(String name) {
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw InputException.of(folder.resolve(name), "remove it", e);
        }
    }

    /** Gives up the names that no file has, so that a file which the user later puts there is safe. */
    public void releaseUnused() {
        Set<String> own = readLedger(folder);
        own.removeIf(name -> !Files.exists(folder.resolve(name)));
        writeLedger(own);
    }

    /** Writes a file as UTF-8 under a passing name and renames it, so that a crash leaves the old file or the new. */
    public static void writeWhole(Path file, String text) {
        writeWhole(file, out -> out.write(text));
    }

    private static void writeWhole(Path file, Content content) {
        Path draft =
                file.resolveSibling("." + file.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
        try {
            try {
                try (var bytes = new FileOutputStream(Files.createFile(draft).toFile());
                        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
                    content.writeTo(out);
                    out.flush();
                    bytes.getFD().sync();
                }
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw InputException.of(file, "write it", e);
        }
    }

    private static Set<String> readLedger(Path folder) {
        Path ledger = folder.resolve(LEDGER);
        return Files.exists(ledger)
                ? TextFile.read(ledger)
                        .text()
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .collect(Collectors.toCollection(TreeSet::new))
                : new TreeSet<>();
    }

    private void writeLedger(Set<String> names) {
        write(LEDGER, LEDGER_HEADER + "\n" + String.join("\n", names) + "\n");
    }
}
