package dev.sightline;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Turns the interruption of a thread into an orderly stop of its work. */
final class Interruptible {
    private Interruptible() {}

    /** Waits for work on a thread of its own, which no interruption reaches while it brakes a robot or writes files. */
    static <T> T call(Callable<T> work, Runnable stop) {
        var task = new FutureTask<>(work);
        boolean interrupted = Thread.interrupted();
        if (interrupted) {
            stop.run();
        }
        new Thread(task, "sightline-mission").start();
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                    stop.run();
                }
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
