package org.selfstab.engine.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;

/**
 * The nodes whose guards must be evaluated, and in which layers. It is filled through each worker's {@link Marks}, then
 * sealed into a list of regions, then drained region by region.
 */
final class Frontier {
    private static final int CHUNKS_PER_WORKER = 128;

    /** Claiming a chunk is an atomic operation, so a small sweep takes several regions at a time. */
    private static final int MARKS_PER_CHUNK = 64;

    private final Regions regions;
    private final long wholeGraph;
    private final Marks[] marks;
    private final Marks[] used;
    private final RegionSet marked;
    private final int[] listed;
    private final int[] cuts;
    private int usedCount;
    private int listedCount;
    private int everywhere;
    private long work;

    Frontier(CsrGraph graph, Regions regions, int workers, long denseLimit) {
        this.regions = regions;
        this.wholeGraph = graph.nodeCount() + 2 * graph.edgeCount();
        this.marks = new Marks[workers];
        Arrays.setAll(marks, worker -> new Marks(graph, regions, denseLimit));
        this.used = marks.clone();
        this.marked = new RegionSet(regions.count);
        this.cuts = new int[workers * CHUNKS_PER_WORKER + 1];
        this.listed = new int[regions.count];
    }

    Marks marks(int worker) {
        return marks[worker];
    }

    /** Lists the marked regions in ascending order. Each must be drained before anything is marked again. */
    void seal() {
        usedCount = 0;
        everywhere = 0;
        work = 0;
        for (Marks part : marks) {
            if (part.work() > 0) {
                part.flush();
                used[usedCount++] = part;
                everywhere |= part.everywhere();
                work += part.work();
                part.takeRegions(marked);
            }
        }
        listedCount = marked.moveTo(listed);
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

    /** Cuts the list into chunks, and gives each worker an equal run of them. */
    void deal(Shares shares) {
        int each = (int) Math.max(1, Math.min(CHUNKS_PER_WORKER, work / MARKS_PER_CHUNK / marks.length));
        int chunks = each * marks.length;
        for (int chunk = 1; chunk <= chunks; chunk++) {
            cuts[chunk] =
                    everywhere == 0 ? (int) ((long) listedCount * chunk / chunks) : regions.cutByEdges(chunk, chunks);
        }
        for (int worker = 0; worker < marks.length; worker++) {
            shares.assign(worker, worker * each, (worker + 1) * each);
        }
    }

    /** The index in the list at which a chunk starts, and the one before it ends. */
    int cut(int chunk) {
        return cuts[chunk];
    }

    /** Clears the region at this index of the list, adding its nodes to the worklist in ascending order. */
    void drain(int index, Worklist into) {
        int region = listed[index];
        int from = into.size;
        Marks merged = merge(region);
        if (merged != null) {
            merged.drain(region, into);
        }
        if (everywhere != 0) {
            fillRegion(region, from, into);
        }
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
    private void fillRegion(int region, int from, Worklist list) {
        int[] nodes = list.nodes;
        int[] layers = list.layers;
        int nodeAtZero = regions.start(region) - from;
        int to = regions.end(region) - nodeAtZero;
        Arrays.fill(layers, list.size, to, everywhere);
        for (int i = list.size - 1; i >= from; i--) {
            int own = layers[i];
            layers[i] = everywhere;
            layers[nodes[i] - nodeAtZero] = own | everywhere;
        }
        for (int i = from; i < to; i++) {
            nodes[i] = nodeAtZero + i;
        }
        list.size = to;
    }
}
