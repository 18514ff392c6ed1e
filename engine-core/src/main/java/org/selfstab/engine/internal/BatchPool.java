package org.selfstab.engine.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Enough batches for every node to move at once, however the work falls among the workers. They are allocated up front,
 * so a run that starts cannot run out of heap, and stepping starts no collection.
 */
public final class BatchPool {
    /** A batch is passed on when the next worklist might not fit, so at most one part in this many is wasted. */
    private static final int WORKLISTS_PER_BATCH = 8;

    private final Batch[] batches;
    private final int workers;
    private final AtomicInteger taken = new AtomicInteger();

    BatchPool(Regions regions, int registerWords, int workers) {
        int worklist = Worklist.capacity(regions);
        int capacity = Math.min(regions.nodes, worklist * WORKLISTS_PER_BATCH);
        int shared = capacity == regions.nodes ? 0 : regions.nodes / (capacity - worklist);
        this.workers = workers;
        this.batches = new Batch[workers + shared];
        Arrays.setAll(batches, i -> new Batch(capacity, registerWords));
    }

    /** About the heap that a large graph's pool takes. */
    public static long sizeInBytes(int nodes, int registerWords) {
        return (long) nodes * Long.BYTES * (1 + registerWords) * WORKLISTS_PER_BATCH / (WORKLISTS_PER_BATCH - 1);
    }

    int size() {
        return batches.length;
    }

    /** The batch that a worker fills first. Small steps need no other, so it stays in that core's cache. */
    Batch own(int worker) {
        return batches[worker];
    }

    /** A batch that nobody else gets before {@link #reset}. Any thread may call this. */
    Batch take() {
        return batches[workers + taken.getAndIncrement()];
    }

    /** Takes back every batch. Call it between sweeps. */
    void reset() {
        if (taken.getPlain() != 0) {
            taken.setPlain(0);
        }
    }
}
