package org.selfstab.graph.internal.build;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.Labels;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/**
 * Builds a graph from each node's lesser neighbours in turn, its <i>lower row</i>.
 *
 * <p>Only these rows are sorted and freed of repeats. Mirroring them in node order then fills in the greater neighbours
 * already sorted. They are freed as the graph's pages fill, so building takes only 8 bytes a node more than the graph.
 */
public final class LowerRows {
    /** How many values the first pass of a sort takes together. */
    private static final int FIRST_STRAND = 8;

    private static final int RADIX_SORT_THRESHOLD = 1 << 13;

    private final String what;
    private final NativeBlock ends;
    private final NativeInts lower;

    /** Until a node is placed, the long after its own counts its greater neighbours. */
    private final NativeBlock offsets;

    private final RowEnds greaterCounts;
    private int[] row = new int[16];
    private int rowLength;
    private int nodes;
    private long edges;
    private int maxDegree;

    /** Refuses a graph that cannot fit. It may turn out to have other than the expected number of edges. */
    public static LowerRows of(String what, long nodes, long expectedEdges) {
        GraphLimits.checkSize(what, nodes, expectedEdges);
        MemoryBudget.requireNative(what, peakBytes(nodes, expectedEdges));
        return new LowerRows(what, NativeBlock.uncleared(Long.BYTES * nodes), new NativeInts(what, expectedEdges));
    }

    /** Builds a graph whose rows the filler gives in turn, by calls to {@link #add}. */
    public static CsrGraph generate(String what, long nodes, long expectedEdges, ObjIntConsumer<LowerRows> filler) {
        LowerRows rows = of(what, nodes, expectedEdges);
        for (int node = 0; node < nodes; node++) {
            filler.accept(rows, node);
            rows.nextNode();
        }
        return rows.build();
    }

    /** The most native memory that building a graph from its rows takes, the graph included. */
    public static long peakBytes(long nodes, long edges) {
        return CsrGraph.bytes(nodes, edges) + Long.BYTES * nodes;
    }

    /** Takes over rows in any order, given where each ends. It works in place, since it never writes past what it has read. */
    static LowerRows sorting(NativeBlock ends, NativeInts unsorted) {
        LowerRows rows = new LowerRows("the graph", ends, unsorted);
        for (long start = 0; rows.nodes < ends.size() / Long.BYTES; ) {
            start = rows.moveRow(start, ends.getLong(rows.nodes));
        }
        return rows;
    }

    private long moveRow(long start, long end) {
        for (long place = start; place < end; place++) {
            add(lower.get(place));
        }
        nextNode();
        return end;
    }

    private LowerRows(String what, NativeBlock ends, NativeInts lower) {
        this.what = what;
        this.ends = ends;
        this.lower = lower;
        this.offsets = MemoryBudget.allocate(what, CsrGraph.offsetBytes(ends.size() / Long.BYTES));
        this.greaterCounts = new RowEnds(offsets, RowEnds.COUNT_ONLY);
    }

    /** Joins the current node to a lesser one. */
    public void add(int neighbor) {
        if (rowLength == row.length) {
            row = Arrays.copyOf(row, (int) Math.min(GraphLimits.MAX_ARRAY_LENGTH, 2L * rowLength));
        }
        row[rowLength++] = neighbor;
    }

    /** Joins the current node to each node from {@code first} up to, and without, {@code end}. */
    public void addRange(long first, long end) {
        for (int neighbor = (int) first; neighbor < end; neighbor++) {
            add(neighbor);
        }
    }

    /** Returns the lesser end of an edge of the finished rows, counting edges row by row. */
    public int lesserEnd(long edge) {
        return lower.get(edge);
    }

    public void nextNode() {
        sort(row, rowLength);
        lower.reserve(edges + rowLength);
        int previous = -1;
        for (int i = 0; i < rowLength; i++) {
            if (row[i] != previous) {
                previous = row[i];
                lower.set(edges++, previous);
                greaterCounts.append(previous + 1, 0);
            }
        }
        ends.setLong(nodes++, edges);
        rowLength = 0;
    }

    /** Shell's sort. A fresh JVM would spend longer compiling {@code Arrays.sort} than sorting with this. */
    private static void sort(int[] values, int length) {
        if (length >= RADIX_SORT_THRESHOLD) {
            IntArrays.radixSort(values, 0, length);
            return;
        }
        for (int gap = length / FIRST_STRAND | 1; gap > 1; gap = gap / 3 | 1) {
            insertionSort(values, length, gap);
        }
        insertionSort(values, length, 1);
    }

    private static void insertionSort(int[] values, int length, int gap) {
        for (int i = gap; i < length; i++) {
            int value = values[i];
            int hole = i;
            for (; hole >= gap && values[hole - gap] > value; hole -= gap) {
                values[hole] = values[hole - gap];
            }
            values[hole] = value;
        }
    }

    /** Builds the graph with the labels 0 to n - 1. */
    public CsrGraph build() {
        return build(Labels.range(0, nodes));
    }

    CsrGraph build(Labels labels) {
        try (ends;
                lower) {
            greaterCounts.close();
            GraphLimits.checkCount(what, edges, GraphLimits.MAX_EDGES, "edges");
            MemoryBudget.requireNative(what, CsrGraph.targetBytes(edges) - lower.bytes());
            NativeBlock targets = CsrGraph.newTargets(edges);
            try (RowEnds upper = new RowEnds(ends, targets::setInts)) {
                long start = 0;
                for (int node = 0; node < nodes; node++) {
                    start = place(node, start, targets, upper);
                }
            }
            return new CsrGraph(offsets, targets, labels, maxDegree);
        }
    }

    /** Moves a lower row to its place and mirrors it in the rows before. Returns where the next lower row starts. */
    private long place(int node, long start, NativeBlock targets, RowEnds upper) {
        long end = ends.getLong(node);
        long arc = offsets.getLong(node);
        for (long edge = start; edge < end; edge++) {
            int neighbor = lower.get(edge);
            targets.setInt(arc++, neighbor);
            upper.append(neighbor, node);
        }
        ends.setLong(node, arc);
        long greater = offsets.getLong(node + 1L);
        offsets.setLong(node + 1L, arc + greater);
        maxDegree = Math.max(maxDegree, (int) (end - start + greater));
        lower.discardBefore(end);
        return end;
    }
}
