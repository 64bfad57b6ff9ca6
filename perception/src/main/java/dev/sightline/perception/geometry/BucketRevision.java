package dev.sightline.perception.geometry;

import dev.sightline.api.internal.Revision;
import dev.sightline.api.world.Bounds;
import java.util.function.Consumer;

/**
 * The lists of a {@link BucketGrid}. They are replaced and never changed, so a square with the very same list is as it was.
 *
 * @param buckets a copy, which nothing changes
 */
record BucketRevision(BucketGrid buckets) implements Revision {
    @Override
    public boolean forEachChangeSince(Revision earlier, Consumer<Bounds> action) {
        if (earlier instanceof BucketRevision old && buckets.isRelatedTo(old.buckets)) {
            buckets.forEachDifference(old.buckets, action);
            return true;
        }
        return false;
    }
}
