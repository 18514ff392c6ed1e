package org.selfstab.engine.internal.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;

/**
 * The nodes whose guards must be evaluated, and in which layers. It is filled through each worker's {@link Marker}, then
 * sealed into a list of regions, then drained region by region.
 */
final class Frontier {
    static final int CHUNKS_PER_WORKER = 128;

    /** Claiming a chunk is an atomic operation, so a small sweep takes several regions at a time. */
    private static final int MARKS_PER_CHUNK = 128;

    private final Regions regions;
    private final long wholeGraph;
    private final Marker[] markers;
    private final RegionSet marked;
    private final int[] listed;
    private final int[] cuts;

    /** A synchronous sweep fills one array of marks while it drains the other. Under other schedulers they are the same. */
    private Marks[] filling;

    private Marks[] draining;
    private int listedCount;
    private int everywhere;
    private long work;

    Frontier(CsrGraph graph, Regions regions, MemoryPlan budget, long denseLimit) {
        this.regions = regions;
        this.wholeGraph = graph.nodeCount() + 2 * graph.edgeCount();
        this.markers = new Marker[budget.workers()];
        this.filling = newMarks(budget.markSets());
        this.draining = budget.synchronous() ? newMarks(budget.markSets()) : filling;
        Arrays.setAll(markers, worker -> new Marker(regions, filling[worker % filling.length], denseLimit));
        this.marked = new RegionSet(regions.count);
        this.cuts = new int[markers.length * CHUNKS_PER_WORKER + 1];
        this.listed = new int[regions.count];
    }

    private Marks[] newMarks(int sets) {
        Marks[] marks = new Marks[sets];
        Arrays.setAll(marks, set -> new Marks(regions, sets < markers.length));
        return marks;
    }

    Marker marker(int worker) {
        return markers[worker];
    }

    /** Lists the marked regions in ascending order. Each must be drained before the next call. */
    void seal() {
        everywhere = 0;
        work = 0;
        for (Marker marker : markers) {
            if (marker.work() > 0) {

                everywhere |= marker.everywhere();
                work += marker.work();
                marker.takeRegions(marked);
            }
        }
        if (filling != draining) {
            Marks[] filled = filling;
            filling = draining;
            draining = filled;
        }
        listedCount = marked.moveTo(listed);
        if (everywhere != 0) {
            work = wholeGraph;
            for (listedCount = 0; listedCount < regions.count; listedCount++) {
                listed[listedCount] = listedCount;
            }
        }
    }

    /** Has a worker's marks go to the next frontier. Call it once the last is sealed, before the worker marks anything. */
    void turn(int worker) {
        markers[worker].writeTo(filling[worker % filling.length]);
    }

    /** Drops every mark, as a sweep that failed halfway must. */
    void clear() {
        for (Marker marker : markers) {
            marker.takeRegions(marked);
        }
        marked.moveTo(listed);
        for (int set = 0; set < filling.length; set++) {
            filling[set].clear();
            draining[set].clear();
        }
    }

    /** The layers that the sweep tries at every node. */
    int everywhere() {
        return everywhere;
    }

    /** The share of the sweep that the region at this index of the list may take. */
    double share(int index) {
        return regions.share(listed[index]) + (1 - (double) listedCount / regions.count) / listedCount;
    }

    /** A rough measure of the sweep to come, and no less than its number of nodes. */
    long work() {
        return work;
    }

    /** Cuts the list into the same number of chunks for each of so many workers, and begins a batch for each chunk. */
    void cut(int workers, Moves moves) {
        int each = workers == 1 ? 1 : (int) Math.max(1, Math.min(CHUNKS_PER_WORKER, work / MARKS_PER_CHUNK / workers));
        int chunks = each * workers;
        // Rounding keeps the batches of successive small steps in the same places, and so in the cache.
        long mostMoves = Long.highestOneBit(work) << 1;
        moves.clear();
        for (int chunk = 0, slot = 0; chunk < chunks; chunk++) {
            cuts[chunk + 1] = everywhere == 0
                    ? (int) ((long) listedCount * (chunk + 1) / chunks)
                    : regions.cutByEdges(chunk + 1, chunks);
            moves.addBatch(slot);
            if (cuts[chunk + 1] > cuts[chunk]) {
                int nodes = regions.end(listed[cuts[chunk + 1] - 1]) - regions.start(listed[cuts[chunk]]);
                slot += (int) Math.min(nodes, mostMoves);
            }
        }
    }

    /** The index in the list at which a chunk starts, and the one before it ends. */
    int start(int chunk) {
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
        for (Marks marks : draining) {
            if (!marks.has(region)) {
                continue;
            }
            if (first == null) {
                first = marks;
            } else {
                first.absorb(marks, region);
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
