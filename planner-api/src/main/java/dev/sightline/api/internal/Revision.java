package dev.sightline.api.internal;

import dev.sightline.api.world.Bounds;
import java.util.function.Consumer;

/** How some obstacles were at one moment, so that what was worked out from them can be kept where they stay the same. */
public interface Revision {
    /** Obstacles that have revisions. */
    interface Source {
        Revision revision();
    }

    /**
     * Hands over areas that between them hold each point of every surface that only one of the two has. Returns false, and
     * hands over nothing, if they are revisions of unrelated obstacles.
     */
    boolean forEachChangeSince(Revision earlier, Consumer<Bounds> action);
}
