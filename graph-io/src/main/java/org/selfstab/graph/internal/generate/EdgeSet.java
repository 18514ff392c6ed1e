package org.selfstab.graph.internal.generate;

import java.util.stream.IntStream;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.build.EdgeBuffer;
import org.selfstab.graph.internal.build.LowerRows;
import org.selfstab.internal.SeededRandom;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/** A set of edges of a known greatest size, by linear probing in native memory. Building its graph frees it. */
final class EdgeSet {
    /** The key of a self-loop, which is no edge. */
    private static final long EMPTY = 0;

    private final String spec;
    private final int nodes;
    private final long slotCount;
    private final NativeBlock slots;
    private long size;

    EdgeSet(String spec, int nodes, long capacity) {
        this.spec = spec;
        this.nodes = nodes;
        slotCount = capacity + capacity / 2 + 1;
        slots = MemoryBudget.allocate(spec, Long.BYTES * slotCount);
    }

    long size() {
        return size;
    }

    boolean contains(int a, int b) {
        return slots.getLong(find(key(a, b))) != EMPTY;
    }

    /** Adds an edge between two different nodes, and tells whether it is new. */
    boolean add(int a, int b) {
        long slot = find(key(a, b));
        if (slots.getLong(slot) != EMPTY) {
            return false;
        }
        slots.setLong(slot, key(a, b));
        size++;
        return true;
    }

    /** Removes an edge that is there. The keys behind it go in again, so that no search stops short at its slot. */
    void remove(int a, int b) {
        long freed = find(key(a, b));
        slots.setLong(freed, EMPTY);
        size--;
        for (long slot = next(freed); slots.getLong(slot) != EMPTY; slot = next(slot)) {
            long key = slots.getLong(slot);
            slots.setLong(slot, EMPTY);
            slots.setLong(find(key), key);
        }
    }

    void clear() {
        slots.clear();
        size = 0;
    }

    CsrGraph graph() {
        EdgeBuffer edges = new EdgeBuffer();
        try (slots) {
            for (long slot = 0; slot < slotCount; slot++) {
                long key = slots.getLong(slot);
                if (key != EMPTY) {
                    edges.add((int) (key >>> 32), (int) key);
                }
            }
        }
        return edges.build(Labels.range(0, nodes));
    }

    /** Builds the graph of all other edges. */
    CsrGraph complement() {
        try (slots) {
            return LowerRows.generate(spec, nodes, nodes * (nodes - 1L) / 2 - size, (rows, node) -> {
                IntStream.range(0, node).filter(other -> !contains(node, other)).forEach(rows::add);
            });
        }
    }

    /** Returns the slot that holds a key, or the empty one where it belongs. */
    private long find(long key) {
        long slot = Math.multiplyHigh(SeededRandom.mix(key) >>> 1, 2 * slotCount);
        for (long found = slots.getLong(slot); found != key && found != EMPTY; found = slots.getLong(slot)) {
            slot = next(slot);
        }
        return slot;
    }

    private long next(long slot) {
        return slot + 1 == slotCount ? 0 : slot + 1;
    }

    private static long key(int a, int b) {
        return ((long) Math.max(a, b) << 32) | Math.min(a, b);
    }
}
