package org.selfstab.check.internal.model;

/**
 * Numbers the configurations that a search has found, and keeps a mark with each.
 *
 * <p>It is looked up by a <em>key</em> of some words. A move adds a fixed amount to each word of the key, whichever other
 * nodes move with it, so the key of any successor is a sum and no rule runs again.
 */
public abstract sealed class ConfigurationIndex permits HashedIndex, RankedIndex {
    public static final int ABSENT = -1;

    /** The mark of a configuration that has just been added. One that has not been added has 0. */
    public static final int NEW = 1;

    final int keyWords;
    final SearchBudget budget;
    private final PagedInts marks;

    ConfigurationIndex(int keyWords, SearchBudget budget) {
        this.keyWords = keyWords;
        this.budget = budget;
        this.marks = new PagedInts(budget);
    }

    /** The configuration's number, or {@link #ABSENT} if it has not been added. */
    int find(long[] key) {
        int id = number(key);
        return mark(id) == 0 ? ABSENT : id;
    }

    /** The configuration's number. It is added if it is new. */
    public int intern(long[] key) {
        int id = number(key);
        if (mark(id) == 0) {
            budget.addConfiguration();
            id = add(key);
            setMark(id, NEW);
        }
        return id;
    }

    public int mark(int id) {
        return marks.get(id);
    }

    public void setMark(int id, int mark) {
        marks.set(id, mark);
    }

    /** The number that a configuration has or will have, or {@link #ABSENT} if that is not yet known. */
    public abstract int number(long[] key);

    /** Gives a new configuration its number. */
    abstract int add(long[] key);

    abstract void readKey(int id, long[] key);

    /** Writes a configuration as the words of the engine's store. */
    abstract void unpack(int id, long[] bits);

    /** The key of such words, which is valid until the next call. */
    abstract long[] keyOf(long[] bits);

    /** What a move adds to the key, given the words before and after it. */
    abstract long[] delta(int node, long[] before, long[] after);
}
