package dev.sightline.planner.motion;

import java.util.Arrays;

/** A growing list of poses, packed in one array so that an edge is copied with one call. */
public final class PoseBuffer {
    static final int X = 0;
    static final int Y = 1;
    static final int HEADING = 2;
    static final int COS = 3;
    static final int SIN = 4;
    static final int ARC = 5;
    static final int CURVATURE = 6;
    static final int SPEED = 7;
    static final int TIME = 8;
    static final int DIRECTION = 9;
    static final int STRIDE = 10;

    double[] data = new double[256 * STRIDE];
    private int size;

    public PoseBuffer() {}

    public int size() {
        return size;
    }

    /** Keeps only the first poses. */
    public void truncate(int kept) {
        size = kept;
    }

    /** Makes room for so many poses in all at once, which is cheaper than growing to it. */
    public void reserve(int capacity) {
        if (capacity * STRIDE > data.length) {
            data = Arrays.copyOf(data, capacity * STRIDE);
        }
    }

    /** Appends some poses of another list. */
    public void append(PoseBuffer source, int from, int count) {
        int at = grow(count);
        System.arraycopy(source.data, from * STRIDE, data, at, count * STRIDE);
    }

    /** Makes room for more poses, and returns where the first begins in {@link #data}. */
    int grow(int count) {
        int at = size * STRIDE;
        size += count;
        if (size * STRIDE > data.length) {
            reserve(2 * size);
        }
        return at;
    }

    public double x(int pose) {
        return data[pose * STRIDE + X];
    }

    public double y(int pose) {
        return data[pose * STRIDE + Y];
    }

    public double heading(int pose) {
        return data[pose * STRIDE + HEADING];
    }

    public double cos(int pose) {
        return data[pose * STRIDE + COS];
    }

    public double sin(int pose) {
        return data[pose * STRIDE + SIN];
    }

    public double arc(int pose) {
        return data[pose * STRIDE + ARC];
    }

    public double curvature(int pose) {
        return data[pose * STRIDE + CURVATURE];
    }

    public double speed(int pose) {
        return data[pose * STRIDE + SPEED];
    }

    public double time(int pose) {
        return data[pose * STRIDE + TIME];
    }

    /** Of the step that ends at a pose: 1 forwards, -1 backwards. Arcs and speeds are positive either way. */
    public double direction(int pose) {
        return data[pose * STRIDE + DIRECTION];
    }

    void set(int pose, int field, double value) {
        data[pose * STRIDE + field] = value;
    }
}
