package dev.sightline.perception.geometry;

import dev.sightline.api.internal.Revision;
import dev.sightline.api.world.Bounds;
import java.util.function.Consumer;

/**
 * The lists of a {@link BucketGrid}. They are replaced and never changed, so a square with the very same list is as it was.
 *
 * @param buckets a copy, which nothing changes
 */
record BucketRevision(Bounds bounds, BucketGrid buckets) implements Revision {
    @Override
    public void forEachChangeSince(Revision earlier, Consumer<Bounds> action) {
        if (earlier instanceof BucketRevision old && old.bounds.equals(bounds)) {
            buckets.forEachDifference(old.buckets, action);
        } else {
            action.accept(bounds);
        }
    }
}
