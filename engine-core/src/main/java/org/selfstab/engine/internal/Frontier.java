package org.selfstab.engine.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;

/**
 * The nodes whose guards must be evaluated, and in which layers. It is filled through each worker's {@link Marks}, then
 * sealed into a list of regions, then drained region by region.
 */
final class Frontier {
    private final Regions regions;
    private final long wholeGraph;
    private final Marks[] marks;
    private final Marks[] used;
    private final long[] regionBits;
    private final int[] listed;
    private int usedCount;
    private int listedCount;
    private int everywhere;
    private long work;

    Frontier(CsrGraph graph, Regions regions, int workers) {
        this.regions = regions;
        this.wholeGraph = graph.nodeCount() + 2 * graph.edgeCount();
        this.marks = new Marks[workers];
        Arrays.setAll(marks, worker -> new Marks(graph, regions, workers));
        this.used = marks.clone();
        this.regionBits = new long[(regions.count >>> 6) + 1];
        this.listed = new int[regions.count];
    }

    Marks marks(int worker) {
        return marks[worker];
    }

    /** Lists the marked regions in ascending order. Each must be drained before anything is marked again. */
    void seal() {
        usedCount = 0;
        listedCount = 0;
        everywhere = 0;
        work = 0;
        for (Marks part : marks) {
            if (part.work() > 0) {
                used[usedCount++] = part;
                everywhere |= part.everywhere();
                work += part.work();
                part.takeRegions(regionBits);
            }
        }
        for (int i = 0; i < regionBits.length; i++) {
            for (long bits = regionBits[i]; bits != 0; bits &= bits - 1) {
                listed[listedCount++] = i << 6 | Long.numberOfTrailingZeros(bits);
            }
            regionBits[i] = 0;
        }
        if (everywhere != 0) {
            work = wholeGraph;
            for (listedCount = 0; listedCount < regions.count; listedCount++) {
                listed[listedCount] = listedCount;
            }
        }
    }

    int regionCount() {
        return listedCount;
    }

    /** A rough measure of the sweep to come. */
    long work() {
        return work;
    }

    /** Gives each worker a run of the listed regions, with about the same number of edges in each. */
    void deal(Shares shares) {
        long total = 0;
        for (int i = 0; i < listedCount; i++) {
            total += regions.weight(listed[i]);
        }
        long dealt = 0;
        for (int worker = 0, next = 0; worker < marks.length; worker++) {
            int from = next;
            while (next < listedCount && dealt * marks.length < total * (worker + 1)) {
                dealt += regions.weight(listed[next++]);
            }
            shares.assign(worker, from, next);
        }
    }

    /** Clears the region at this index of the list, giving its nodes in ascending order with their layers. */
    int drain(int index, int[] nodes, int[] layers) {
        int region = listed[index];
        Marks merged = merge(region);
        int count = merged == null ? 0 : merged.drain(region, nodes, layers);
        return everywhere == 0 ? count : fillRegion(region, count, nodes, layers);
    }

    private @Nullable Marks merge(int region) {
        Marks first = null;
        for (int i = 0; i < usedCount; i++) {
            if (!used[i].has(region)) {
                continue;
            }
            if (first == null) {
                first = used[i];
            } else {
                first.absorb(used[i], region);
            }
        }
        return first;
    }

    /** Spreads the marked nodes to their places among all the region's nodes, working down so as to do it in place. */
    private int fillRegion(int region, int marked, int[] nodes, int[] layers) {
        int start = regions.start(region);
        int size = regions.end(region) - start;
        Arrays.fill(layers, marked, size, everywhere);
        for (int i = marked - 1; i >= 0; i--) {
            int own = layers[i];
            layers[i] = everywhere;
            layers[nodes[i] - start] = own | everywhere;
        }
        for (int i = 0; i < size; i++) {
            nodes[i] = start + i;
        }
        return size;
    }
}
