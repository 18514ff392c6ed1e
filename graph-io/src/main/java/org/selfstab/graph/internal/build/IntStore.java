package org.selfstab.graph.internal.build;

/** A long array of ints outside the heap, which is read and written in chunks of an aligned power of two. */
interface IntStore extends AutoCloseable {
    void get(long index, int[] into);

    /** Makes the array longer if it must. */
    void set(long index, int[] from);

    /** Says that the ints before this index will not be read again. */
    default void discardBefore(long index) {}

    @Override
    void close();
}
