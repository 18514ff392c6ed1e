package org.selfstab.check.internal.model;

import java.util.Arrays;

/** A stack in pages, so that growing it never copies it or asks for one large array. A long takes two entries. */
public final class IntStack extends PagedInts {
    private long size;

    public IntStack(SearchBudget budget) {
        super(budget);
    }

    public long size() {
        return size;
    }

    public void push(int value) {
        set(size++, value);
    }

    public int pop() {
        return get(--size);
    }

    public void pushLong(long value) {
        setLong(size, value);
        size += 2;
    }

    public long popLong() {
        size -= 2;
        return getLong(size);
    }

    /** The entries from an index up. */
    public int[] copyFrom(long index) {
        budget.require((size - index) * Integer.BYTES);
        int[] entries = new int[(int) (size - index)];
        Arrays.setAll(entries, i -> get(index + i));
        return entries;
    }

    public void truncate(long newSize) {
        size = newSize;
    }
}
