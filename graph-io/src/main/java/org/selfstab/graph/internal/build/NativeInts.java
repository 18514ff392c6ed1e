package org.selfstab.graph.internal.build;

import java.util.Arrays;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/**
 * Ints in native memory, for a graph under construction. They lie in segments, so the array can grow with no copying,
 * and give its memory back piece by piece while the graph takes its place. New places have any content.
 */
final class NativeInts implements IntStore {
    /** 64 MB, since malloc may keep a freed block of up to 32 MB resident. */
    private static final int SEGMENT_BITS = 24;

    private static final long SEGMENT_INTS = 1L << SEGMENT_BITS;

    /** A first segment that has to grow past this gets its full length. */
    private static final long SMALL_INTS = 1L << 18;

    private final String what;
    private NativeBlock[] segments = {};
    private long capacity;
    private int discarded;

    NativeInts(String what, long capacity) {
        this.what = what;
        grow(capacity);
    }

    /** Makes room for this many ints in all. */
    void reserve(long length) {
        if (length > capacity) {
            grow(Math.max(length, length > SMALL_INTS ? SEGMENT_INTS : 2 * capacity));
        }
    }

    private void grow(long length) {
        MemoryBudget.requireNative(what, (length - capacity) * Integer.BYTES);
        long segmentInts = Math.min(length, SEGMENT_INTS);
        NativeBlock[] grown = Arrays.copyOf(segments, (int) ((length + SEGMENT_INTS - 1) >>> SEGMENT_BITS));
        for (int segment = (int) (capacity >>> SEGMENT_BITS); segment < grown.length; segment++) {
            grown[segment] = NativeBlock.uncleared(segmentInts * Integer.BYTES);
        }
        if (capacity > 0 && capacity < SEGMENT_INTS) {
            segments[0].copyTo(grown[0]);
            segments[0].close();
        }
        segments = grown;
        capacity = segmentInts * grown.length;
    }

    int get(long index) {
        return segment(index).getInt(index & SEGMENT_INTS - 1);
    }

    void set(long index, int value) {
        segment(index).setInt(index & SEGMENT_INTS - 1, value);
    }

    @Override
    public void get(long index, int[] into) {
        segment(index).getInts(index & SEGMENT_INTS - 1, into);
    }

    @Override
    public void set(long index, int[] from) {
        reserve(index + from.length);
        segment(index).setInts(index & SEGMENT_INTS - 1, from);
    }

    /** Sets the first {@code count} places. */
    void set(long[] indexes, int count, int[] values) {
        if (segments.length == 1) {
            segments[0].setInts(indexes, count, values);
            return;
        }
        for (int i = 0; i < count; i++) {
            set(indexes[i], values[i]);
        }
    }

    private NativeBlock segment(long index) {
        return segments[(int) (index >>> SEGMENT_BITS)];
    }

    /** Frees the segments that end by this index. */
    @Override
    public void discardBefore(long index) {
        while (discarded < index >>> SEGMENT_BITS) {
            segments[discarded++].close();
        }
    }

    /** The bytes that have not been discarded. */
    long bytes() {
        return (capacity - discarded * SEGMENT_INTS) * Integer.BYTES;
    }

    @Override
    public void close() {
        discardBefore(segments.length * SEGMENT_INTS);
    }
}
