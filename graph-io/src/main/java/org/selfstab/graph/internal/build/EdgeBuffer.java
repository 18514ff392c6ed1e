package org.selfstab.graph.internal.build;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjLongConsumer;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.Labels;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/**
 * Gathers pairs of ints, in no particular order, and then builds one graph of them. The pairs take 8 bytes each, and move
 * to a temporary file once they would fill a third of the free memory.
 */
public final class EdgeBuffer {
    private static final String SORTING = "sorting the edges";
    private static final int CHUNK_INTS = 1 << 16;

    private final long maxHeldBytes;
    private IntStore store = new NativeInts("the list of edges", 0);
    private long stored;

    /** The pairs that do not fill a chunk yet. */
    private int[] open = new int[16];

    private int used;
    private long loops;

    public EdgeBuffer() {
        this(Long.MAX_VALUE);
    }

    EdgeBuffer(long maxHeldBytes) {
        this.maxHeldBytes = maxHeldBytes;
    }

    public void add(int a, int b) {
        if (used == open.length) {
            makeRoom();
        }
        open[used++] = a;
        open[used++] = b;
    }

    /** Adds the consecutive pairs in an array's first {@code length} places. */
    void addAll(int[] pairs, int length) {
        for (int done = 0; done < length; ) {
            if (used == open.length) {
                makeRoom();
            }
            int count = Math.min(length - done, open.length - used);
            System.arraycopy(pairs, done, open, used, count);
            used += count;
            done += count;
        }
    }

    private void makeRoom() {
        if (open.length < CHUNK_INTS) {
            open = Arrays.copyOf(open, 2 * open.length);
            return;
        }
        GraphLimits.checkCount("the input", size(), 2 * GraphLimits.MAX_EDGES, "edge records or more");
        store.set(stored, open);
        stored += used;
        used = 0;
        long bytes = Integer.BYTES * stored;
        if (store instanceof NativeInts && (bytes > maxHeldBytes || !MemoryBudget.fits(2 * bytes))) {
            IntStore file = new FileInts();
            forEachChunk((chunk, start) -> file.set(start, chunk));
            store.close();
            store = file;
        }
    }

    public long size() {
        return (stored + used) / 2;
    }

    boolean isOnDisk() {
        return !(store instanceof NativeInts);
    }

    /** Returns how many of the pairs were self-loops, once the graph is built. */
    long loops() {
        return loops;
    }

    /** Shows a copy of each run of consecutive pairs, with its place among the ints. */
    void forEachChunk(ObjLongConsumer<int[]> action) {
        int[] chunk = new int[stored > 0 ? CHUNK_INTS : 0];
        for (long start = 0; start < stored; start += CHUNK_INTS) {
            store.get(start, chunk);
            action.accept(chunk, start);
        }
        action.accept(Arrays.copyOf(open, used), stored);
    }

    /** Replaces each int. */
    public void recode(IntUnaryOperator replacement) {
        forEachChunk((chunk, start) -> {
            for (int i = 0; i < chunk.length; i++) {
                chunk[i] = replacement.applyAsInt(chunk[i]);
            }
            if (start < stored) {
                store.set(start, chunk);
            } else {
                System.arraycopy(chunk, 0, open, 0, used);
            }
        });
    }

    /**
     * Builds the graph from pairs of node numbers, without self-loops and repeats. A counting sort by the pairs' greater
     * ends makes {@link LowerRows} of them.
     */
    public CsrGraph build(Labels labels) {
        int nodes = labels.count();
        GraphLimits.checkGraph("the graph", nodes, 0);
        NativeBlock ends = MemoryBudget.allocate(SORTING, (long) Long.BYTES * nodes);
        try (RowEnds rows = new RowEnds(ends, RowEnds.COUNT_ONLY)) {
            forEachChunk((chunk, start) -> rows.appendToLowerRows(chunk));
        }
        NativeInts lower = new NativeInts(SORTING, turnLengthsToStarts(ends, nodes));
        try (RowEnds rows = new RowEnds(ends, lower::set);
                IntStore pairs = store) {
            forEachChunk((chunk, start) -> {
                pairs.discardBefore(start);
                loops += rows.appendToLowerRows(chunk);
            });
        }
        return LowerRows.sorting(ends, lower).build(labels);
    }

    private static long turnLengthsToStarts(NativeBlock rows, int nodes) {
        long total = 0;
        for (int node = 0; node < nodes; node++) {
            long length = rows.getLong(node);
            rows.setLong(node, total);
            total += length;
        }
        return total;
    }
}
