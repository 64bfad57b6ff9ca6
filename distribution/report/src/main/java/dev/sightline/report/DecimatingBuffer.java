package dev.sightline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A log of bounded size that one thread writes and any thread reads, with no lock between them. When it is full it
 * drops every other entry and keeps half as many from then on, so it always spans the whole mission evenly, from the
 * first entry to the newest.
 */
final class DecimatingBuffer<T> {
    private record Entry<T>(long stamp, T item) {}

    /** Readers look at the first {@code size} slots only, and those are never written again. */
    private record View<T>(
            List<Entry<T>> slots, int size, @Nullable Entry<T> newestSkipped) {}

    private final int capacity;
    private volatile View<T> view;
    private long added;
    private long stride = 1;

    /** The capacity is even. */
    DecimatingBuffer(int capacity) {
        this.capacity = capacity;
        this.view = new View<>(emptySlots(), 0, null);
    }

    /** Stamps must not fall. */
    void add(long stamp, T item) {
        Entry<T> entry = new Entry<>(stamp, item);
        View<T> now = view;
        if (added++ % stride != 0) {
            view = new View<>(now.slots(), now.size(), entry);
            return;
        }
        if (now.size() == capacity) {
            now = halved(now);
            stride *= 2;
        }
        now.slots().set(now.size(), entry);
        view = new View<>(now.slots(), now.size() + 1, null);
    }

    /** The items stamped after {@code after}, up to and including {@code upTo}. */
    List<T> between(long after, long upTo) {
        View<T> now = view;
        List<T> items = new ArrayList<>();
        for (int i = 0; i <= now.size(); i++) {
            Entry<T> entry = i < now.size() ? now.slots().get(i) : now.newestSkipped();
            if (entry != null && entry.stamp() > after && entry.stamp() <= upTo) {
                items.add(entry.item());
            }
        }
        return items;
    }

    private View<T> halved(View<T> full) {
        List<Entry<T>> slots = emptySlots();
        for (int i = 0; i < capacity / 2; i++) {
            slots.set(i, full.slots().get(2 * i));
        }
        return new View<>(slots, capacity / 2, null);
    }

    @SuppressWarnings("unchecked") // The array holds only entries of T, and never leaves this class.
    private List<Entry<T>> emptySlots() {
        return Arrays.asList((Entry<T>[]) new Entry<?>[capacity]);
    }
}
