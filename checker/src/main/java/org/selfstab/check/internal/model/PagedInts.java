package org.selfstab.check.internal.model;

import java.util.Arrays;

/** An array of ints without end, all 0 at first. A page takes no memory until it is written, and bytes while they suffice. */
public class PagedInts {
    private static final int PAGE_BITS = 10;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;
    private static final int PAGE_MASK = PAGE_SIZE - 1;

    /** Stands for every page that has not been written. */
    private static final byte[] ZEROS = new byte[PAGE_SIZE];

    final SearchBudget budget;

    /** Each page is in one of the two, and null in the other. */
    private byte[][] narrow = {};

    private int[][] wide = {};

    public PagedInts(SearchBudget budget) {
        this.budget = budget;
    }

    /** A negative index gives 0. */
    public int get(long index) {
        if (index >>> PAGE_BITS >= narrow.length) {
            return 0;
        }
        int page = (int) (index >>> PAGE_BITS);
        byte[] bytes = narrow[page];
        return bytes != null ? bytes[(int) index & PAGE_MASK] : wide[page][(int) index & PAGE_MASK];
    }

    /** The long that {@link #setLong} has put at this index and the next. */
    public long getLong(long index) {
        return (long) get(index) << Integer.SIZE | Integer.toUnsignedLong(get(index + 1));
    }

    public void setLong(long index, long value) {
        set(index, (int) (value >>> Integer.SIZE));
        set(index + 1, (int) value);
    }

    public void set(long index, int value) {
        int page = (int) (index >>> PAGE_BITS);
        if (page >= narrow.length || narrow[page] == ZEROS) {
            addPage(page);
        }
        byte[] bytes = narrow[page];
        if (bytes != null && value == (byte) value) {
            bytes[(int) index & PAGE_MASK] = (byte) value;
            return;
        }
        if (bytes != null) {
            widen(page, bytes);
        }
        wide[page][(int) index & PAGE_MASK] = value;
    }

    private void addPage(int page) {
        budget.charge(PAGE_SIZE);
        int old = narrow.length;
        if (page >= old) {
            narrow = Arrays.copyOf(narrow, Math.max(page + 1, 2 * old));
            wide = Arrays.copyOf(wide, narrow.length);
            Arrays.fill(narrow, old, narrow.length, ZEROS);
        }
        narrow[page] = new byte[PAGE_SIZE];
    }

    private void widen(int page, byte[] bytes) {
        budget.charge((Integer.BYTES - 1) * PAGE_SIZE);
        wide[page] = new int[PAGE_SIZE];
        Arrays.setAll(wide[page], i -> bytes[i]);
        narrow[page] = null;
    }
}
