package org.selfstab.engine.internal;

import java.util.ArrayList;
import java.util.List;
import org.jctools.queues.atomic.SpmcAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** The batches that one worker fills in a sweep, and the lock-free queue from which any worker takes them. */
final class Outbox {
    /** A batch is passed on when the next region might not fit, so at most one region's room in this many is wasted. */
    private static final int REGIONS_PER_BATCH = 4;

    private final int capacity;
    private final int registerWords;
    private final List<Batch> batches = new ArrayList<>();
    private final SpmcAtomicArrayQueue<Batch> full;
    private int filled;
    private Batch open;

    Outbox(Regions regions, int registerWords) {
        this.capacity = Worklist.capacity(regions) * Math.min(REGIONS_PER_BATCH, regions.count);
        this.registerWords = registerWords;
        this.full = new SpmcAtomicArrayQueue<>(regions.count + 1);
        this.open = nextBatch();
    }

    /** Forgets the last sweep, and keeps its batches for the next. */
    void clear() {
        if (filled > 0) {
            full.clear();
            filled = 0;
            open = nextBatch();
        }
    }

    Batch withRoomFor(int nodes) {
        if (!open.hasRoomFor(nodes)) {
            flush();
        }
        return open;
    }

    void flush() {
        if (open.length > 0) {
            full.add(open);
            filled++;
            open = nextBatch();
        }
    }

    private Batch nextBatch() {
        if (filled == batches.size()) {
            batches.add(new Batch(capacity, registerWords));
        }
        Batch batch = batches.get(filled);
        batch.length = 0;
        return batch;
    }

    /** A batch that nobody else gets, or null. Any thread may call this. */
    @Nullable
    Batch take() {
        return full.poll();
    }

    /** The batches of the last sweep, taken or not. */
    List<Batch> filled() {
        return batches.subList(0, filled);
    }
}
