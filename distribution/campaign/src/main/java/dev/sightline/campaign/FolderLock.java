package dev.sightline.campaign;

import dev.sightline.input.InputException;
import dev.sightline.input.Location;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second campaign out of a folder. The operating system lets go of it when a process is killed. */
final class FolderLock implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;

    FolderLock(Path folder, Path file) {
        this.file = file;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw InputException.of(file, "write it", e);
        }
        if (isTaken()) {
            close();
            throw new InputException(
                    Location.of(folder),
                    "",
                    "a campaign is running in this folder; each shard needs an --out of its own");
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
