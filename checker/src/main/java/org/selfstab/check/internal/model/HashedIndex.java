package org.selfstab.check.internal.model;

import java.util.Arrays;

/**
 * Numbers configurations from 0 in the order of their arrival. A key is the configuration's own words.
 *
 * <p>The entries lie in pages, and the table is open addressed.
 * A slot holds an entry's number and, in its spare bits, more of the hash, which rules out most collisions without a
 * look at the entry.
 */
public final class HashedIndex extends ConfigurationIndex {
    private static final int MAX_SLOT_BITS = 30;
    public static final int MAX_ENTRIES = mostEntries(1 << MAX_SLOT_BITS);

    private static final int PAGE_BITS = 10;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    /** The index is 3/8 full just after it has grown. */
    private static final int INDEX_BYTES_PER_ENTRY = 11;

    private final long bits;
    private long[][] pages = new long[1][];
    private int[] slots = new int[1 << PAGE_BITS];
    private int size;

    /** Once the index has a slot for every bit pattern, a configuration is its own hash, and near ones stay near. */
    private boolean direct;

    public HashedIndex(Instance instance, SearchBudget budget) {
        super(instance.words, budget);
        this.bits = (long) instance.nodes * instance.width;
    }

    public static long bytesPerEntry(int words) {
        return (long) words * Long.BYTES + Integer.BYTES + INDEX_BYTES_PER_ENTRY;
    }

    private static int mostEntries(int slots) {
        return slots / 4 * 3;
    }

    @Override
    public int number(long[] configuration) {
        int hash = hash(configuration, 0);
        int mask = slots.length - 1;
        for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
            int id = (slots[at] & mask) - 1;
            if (((slots[at] ^ hash) & ~mask) == 0 && matches(id, configuration)) {
                return id;
            }
        }
        return ABSENT;
    }

    @Override
    int add(long[] configuration) {
        if (size == mostEntries(slots.length)) {
            grow();
        }
        int page = size >>> PAGE_BITS;
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        if (pages[page] == null) {
            budget.charge((long) keyWords * Long.BYTES << PAGE_BITS);
            pages[page] = new long[keyWords << PAGE_BITS];
        }
        System.arraycopy(configuration, 0, pages[page], offset(size), keyWords);
        index(size);
        return size++;
    }

    private void grow() {
        int capacity = 2 * slots.length;
        budget.charge((long) slots.length * Integer.BYTES);
        // The entries are enough to rebuild the index, so the old one can go before the new one comes.
        slots = new int[0];
        slots = new int[capacity];
        direct = bits <= Integer.numberOfTrailingZeros(capacity);
        for (int id = 0; id < size; id++) {
            index(id);
        }
    }

    private void index(int id) {
        int hash = hash(page(id), offset(id));
        int mask = slots.length - 1;
        int at = hash & mask;
        while (slots[at] != 0) {
            at = (at + 1) & mask;
        }
        slots[at] = (hash & ~mask) | (id + 1);
    }

    private int hash(long[] array, int from) {
        if (direct) {
            return (int) array[from];
        }
        long hash = 0;
        for (int word = 0; word < keyWords; word++) {
            hash = (hash ^ array[from + word]) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> Integer.SIZE;
        }
        return (int) (hash * 0xd6e8feb86659fd93L >>> Integer.SIZE);
    }

    private boolean matches(int id, long[] configuration) {
        return Arrays.equals(page(id), offset(id), offset(id) + keyWords, configuration, 0, keyWords);
    }

    @Override
    void readKey(int id, long[] key) {
        System.arraycopy(page(id), offset(id), key, 0, keyWords);
    }

    @Override
    void unpack(int id, long[] into) {
        readKey(id, into);
    }

    @Override
    long[] keyOf(long[] configuration) {
        return configuration;
    }

    /** Registers share no bit, so the differences of several moves add up with no stray carry. */
    @Override
    long[] delta(int node, long[] before, long[] after) {
        long[] delta = new long[keyWords];
        for (int word = 0; word < keyWords; word++) {
            delta[word] = after[word] - before[word];
        }
        return delta;
    }

    private long[] page(int id) {
        return pages[id >>> PAGE_BITS];
    }

    private int offset(int id) {
        return (id & PAGE_MASK) * keyWords;
    }
}
