package org.selfstab.engine.internal;

import java.util.ArrayList;
import java.util.List;
import org.jctools.queues.atomic.SpmcAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** The batches that one worker fills in a sweep, and the lock-free queue from which any worker takes them. */
final class Outbox {
    private final BatchPool pool;
    private final Batch own;
    private final List<Batch> filled;
    private final SpmcAtomicArrayQueue<Batch> full;
    private Batch open;

    Outbox(BatchPool pool, int worker) {
        this.pool = pool;
        this.own = pool.own(worker);
        this.filled = new ArrayList<>(pool.size());
        this.full = new SpmcAtomicArrayQueue<>(pool.size());
        this.open = own;
    }

    /** Forgets the last sweep. */
    void clear() {
        if (!filled.isEmpty()) {
            full.clear();
            filled.clear();
        }
        open = own;
        open.length = 0;
    }

    Batch withRoomFor(int nodes) {
        if (!open.hasRoomFor(nodes)) {
            flush();
            open = pool.take();
            open.length = 0;
        }
        return open;
    }

    /** Passes on the open batch. Call it once, at the end of a sweep. */
    void flush() {
        if (open.length > 0) {
            filled.add(open);
            full.add(open);
        }
    }

    /** A batch that nobody else gets, or null. Any thread may call this. */
    @Nullable
    Batch take() {
        return full.poll();
    }

    /** The batches of the last sweep, taken or not. */
    List<Batch> filled() {
        return filled;
    }
}
