package dev.sightline.planner.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A binary min-heap of cells, without boxing. */
final class CellQueue {
    private long[] heap = new long[256];
    private int size;

    /** Every cell that was added; an entry holds its place here. */
    private final List<Cell> added = new ArrayList<>();

    boolean isEmpty() {
        return size == 0;
    }

    /** Adds a cell. A float that is not negative orders as its bits do, so one long holds the priority and the cell. */
    void add(Cell cell, double priority) {
        long entry = (long) Float.floatToRawIntBits((float) priority) << 32 | added.size();
        added.add(cell);
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        int at = size++;
        for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = entry;
    }

    Cell poll() {
        Cell cell = added.get((int) heap[0]);
        long entry = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
            if (entry <= heap[child]) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = entry;
        return cell;
    }
}
