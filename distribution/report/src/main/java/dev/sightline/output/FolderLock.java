package dev.sightline.output;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second command out of a folder. The operating system lets go of it when a process is killed. */
public final class FolderLock implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;

    /** {@code whenTaken} is the error if another has it. */
    public FolderLock(Path folder, Path file, String whenTaken) {
        this.file = file;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw InputException.of(file, "write it", e);
        }
        if (isTaken()) {
            close();
            throw new InputException(Location.of(folder), "", whenTaken);
        }
    }

    private boolean isTaken() {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException byThisProcess) {
            return true;
        } catch (IOException unsupported) {
            // Some clusters' file systems have no locks, and campaigns must still run there.
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw InputException.of(file, "close it", e);
        }
    }
}
