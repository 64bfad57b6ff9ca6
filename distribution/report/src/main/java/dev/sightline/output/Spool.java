package dev.sightline.output;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Does writes in order on a thread of its own, so that a stalled disk or terminal holds up nobody who drives. */
public final class Spool {
    private final ExecutorService writer;

    /** At most {@code backlog} writes wait. */
    public Spool(String threadName, int backlog) {
        writer = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(backlog), work -> {
            var thread = new Thread(work, threadName);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Returns at once; false if the write is dropped, because the backlog is full or the spool is finished. */
    public boolean offer(Runnable write) {
        try {
            writer.execute(write);
            return true;
        } catch (RejectedExecutionException dropped) {
            return false;
        }
    }

    /** Takes no more, and returns whether all that it took was written within a time. */
    public boolean finish(Duration patience) {
        writer.shutdown();
        return Uninterruptibles.awaitTerminationUninterruptibly(writer, patience);
    }
}
