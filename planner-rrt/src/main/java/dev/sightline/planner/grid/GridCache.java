package dev.sightline.planner.grid;

import dev.sightline.api.internal.Revision;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one search's {@link Quadtree} for the next, less the cells near which the obstacles have changed. A kept cell is
 * what a new survey would make it, so this changes only the time that a search takes.
 */
public final class GridCache {
    /** A larger quadtree is dropped, so that memory does not grow with all the ground that a shift covers: about 8 MB. */
    private static final int MOST_CELLS = 100_000;

    /** All that a survey depends on, besides the surfaces. */
    private record Key(double keep, double comfort, double ample, double cellSize, int levels) {}

    private record Entry(Key key, Revision revision, Quadtree cells) {}

    private @Nullable Entry last;

    Quadtree cellsOf(FreeSpace space, double cellSize, int levels) {
        if (!(space.obstacles() instanceof Revision.Source source)) {
            return new Quadtree(space, cellSize, levels);
        }
        var key = new Key(space.keep(), space.comfort(), space.ample(), cellSize, levels);
        Revision revision = source.revision();
        Quadtree cells;
        if (last != null
                && last.key().equals(key)
                && last.cells().cellsMade() <= MOST_CELLS
                && revision.forEachChangeSince(last.revision(), last.cells()::forgetNear)) {
            cells = last.cells();
            cells.reuseFor(space);
        } else {
            cells = new Quadtree(space, cellSize, levels);
        }
        last = new Entry(key, revision, cells);
        return cells;
    }
}
