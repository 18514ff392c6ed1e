package org.selfstab.engine.internal.step;

import org.selfstab.engine.internal.Kernel;
import org.selfstab.engine.internal.Padded;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.internal.memory.NativeBlock;
import org.selfstab.store.internal.RegisterStore;

/**
 * Fetches the registers that a few nodes' guards are about to read.
 *
 * <p>Guards branch on what they load, so on their own they would wait for one cache miss at a time. Here each stage is a
 * small loop with no such branch, whose misses overlap and which compiles early. The registers are only brought into the cache.
 */
final class Prefetcher extends Padded implements AutoCloseable {
    /** Enough nodes to keep the memory system busy. */
    static final int NODES = 256;

    /** Few enough registers that they stay in the core's own cache. */
    private static final int ARCS = 2048;

    /** More neighbours than this would push each other out of it. */
    private static final int MOST_IN_CACHE = 8192;

    /** Rows are copied by so many arcs whatever the degree, which spares most nodes a branch that cannot be predicted. */
    private static final int ARCS_AT_ONCE = 4;

    /** Identifiers are fetched unless fewer than one node in this many read its own in the last slice. */
    private static final int RARELY = 8;

    private final int hubDegree;

    private final Kernel kernel;

    private final Identifiers identifiers;
    private final long offsets;
    private final long targets;
    private final long firstBit;
    private final int width;
    private final long lastByte;
    private final boolean isLattice;
    private final NativeBlock neighbors;

    private final long[] rows = new long[NODES];

    /** The number of neighbours that are fetched before each node's. */
    private final int[] starts = new int[NODES + 1];

    private int size;

    /** The neighbours of a node that has more are left alone. */
    private int mostFetched;

    /** Keeps the compiler from dropping loads that only fetch. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    Prefetcher(Kernel kernel, RowTemplates templates, int hubDegree) {
        CsrGraph graph = CsrGraph.of(kernel.graph());
        RegisterStore store = kernel.store();
        this.kernel = kernel;
        this.isLattice = templates.isLattice();
        this.identifiers = kernel.identifiers();
        this.offsets = graph.offsetsAddress();
        this.targets = graph.targetsAddress();
        this.width = store.layout().width();
        this.lastByte = Math.max(0, width - 1) / Byte.SIZE;
        this.firstBit = store.origin() - width;

        this.hubDegree = hubDegree;
        long arcs =
                Math.min(2 * graph.edgeCount(), ARCS + Math.min(graph.maxDegree(), Math.max(hubDegree, MOST_IN_CACHE)));
        this.neighbors = NativeBlock.uncleared((arcs + ARCS_AT_ONCE) * Integer.BYTES);
    }

    /** Fetches for as many of these nodes as suit a slice, and returns how many that is. They must be distinct. */
    int fetch(int[] nodes, int from, int to) {
        boolean readsIds = kernel.takeIdReads() > size / RARELY;
        int most = Math.min(NODES, to - from);
        size = isLattice ? most : plan(nodes, from, most);
        if (readsIds) {
            touchIds(nodes, from);
        }
        touchOwn(nodes, from);
        // In a lattice, most neighbours lie beside another node of the sweep.
        if (!isLattice) {
            touch(listNeighbors(), starts[size]);
        }
        return size;
    }

    /** In a small step, a hub's guards mostly remember their searches, or end them early. */
    void begin(boolean isLargeStep) {
        mostFetched = isLargeStep ? MOST_IN_CACHE : hubDegree;
    }

    private int plan(int[] nodes, int from, int most) {
        int count = 0;
        for (int total = 0; count < most && total < ARCS; count++) {
            long offset = offsets + (long) nodes[from + count] * Long.BYTES;
            long firstArc = NativeBlock.readWord(offset);
            int degree = (int) (NativeBlock.readWord(offset + Long.BYTES) - firstArc);
            rows[count] = targets + firstArc * Integer.BYTES;

            total += degree > mostFetched ? 0 : degree;
            starts[count + 1] = total;
        }
        return count;
    }

    /** Returns the address of the neighbours to fetch, one after another: in the graph itself, if they lie so there. */
    private long listNeighbors() {
        if (touchRows()) {
            return rows[0];
        }
        for (int i = 0; i < size; i++) {
            copyRow(rows[i], starts[i], starts[i + 1]);
        }
        return neighbors.address();
    }

    /** Returns whether the rows are adjacent. */
    private boolean touchRows() {
        long gaps = 0;
        long sum = 0;
        for (int i = 0; i < size; i++) {
            gaps |= rows[i] - rows[0] - (long) starts[i] * Integer.BYTES;
            sum += NativeBlock.readInt(rows[i]);
        }
        sink = sum;
        return gaps == 0;
    }

    private void copyRow(long row, int from, int to) {
        long target = neighbors.address() + (long) from * Integer.BYTES;
        long done = 0;
        do {
            NativeBlock.writeWord(target + done, NativeBlock.readWord(row + done));
            NativeBlock.writeWord(target + done + Long.BYTES, NativeBlock.readWord(row + done + Long.BYTES));
            done += ARCS_AT_ONCE * Integer.BYTES;
        } while (done < (long) (to - from) * Integer.BYTES);
    }

    private void touchIds(int[] nodes, int from) {
        long sum = 0;
        for (int i = 0; i < size; i++) {
            sum += identifiers.word(nodes[from + i], 0);
        }
        sink = sum;
    }

    private void touchOwn(int[] nodes, int from) {
        long sum = 0;
        long first = firstBit;
        long step = width;
        long last = lastByte;
        for (int i = from, to = from + size; i < to; i++) {
            sum += touch(first + nodes[i] * step, last);
        }
        sink = sum;
    }

    /** It holds the fields in variables, since a native read makes the JVM load them again. */
    private void touch(long list, int count) {
        long sum = 0;
        long first = firstBit;
        long step = width;
        long last = lastByte;
        for (long at = list, end = list + (long) count * Integer.BYTES; at != end; at += Integer.BYTES) {
            sum += touch(first + NativeBlock.readInt(at) * step, last);
        }
        sink = sum;
    }

    /** A register often straddles two cache lines. */
    private static long touch(long bit, long lastByte) {
        return NativeBlock.readInt(bit >>> 3) + (long) NativeBlock.readInt((bit >>> 3) + lastByte);
    }

    @Override
    public void close() {
        neighbors.close();
    }
}
