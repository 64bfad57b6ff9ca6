package dev.sightline.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** Lets Ctrl-C and SIGTERM end a command in good order. */
final class Signals {
    /** Time for a rover to brake and for the files to be written. Only a hung plugin needs more. */
    private static final long PATIENCE_SECONDS = 60;

    private Signals() {}

    /**
     * Does work that returns an exit status. A signal calls {@code stop}, waits for the work, and exits with its
     * status.
     */
    static int guard(IntSupplier work, Runnable stop) {
        var status = new CompletableFuture<Integer>();
        var hook = new Thread(
                () -> {
                    stop.run();
                    Runtime.getRuntime()
                            .halt(status.completeOnTimeout(Exit.FAULT, PATIENCE_SECONDS, TimeUnit.SECONDS)
                                    .join());
                },
                "sightline-signal");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            status.complete(work.getAsInt());
            return status.join();
        } finally {
            status.complete(Exit.FAULT);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                // The hook is running, and ends the process.
            }
        }
    }
}
