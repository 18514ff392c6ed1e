package org.selfstab.engine.internal;

import java.util.Arrays;
import org.selfstab.graph.internal.CsrGraph;

/**
 * One worker's part of a frontier: for each node, the layers that must be tried again. Bitmaps above the marks say
 * which words and which regions have any, so reading them back costs what was written.
 */
final class Marks extends Padded {
    private static final int PENDING = 256;

    private final int[] offsets;
    private final int[] targets;
    private final int layerShift;
    private final int nodeShift;
    private final int nodesPerWordShift;

    /** Past this many marks of one set of layers, those layers are marked everywhere. */
    private final long denseLimit;

    private final long[] layerBits;
    private final long[] wordsOfRegion;
    private final RegionSet markedRegions;
    /** Counted for each set of layers, so that a busy layer does not wake a quiet one everywhere. */
    private final long[] marksByLayers;

    private final long[] pending = new long[PENDING];
    private int pendingCount;
    private int everywhere;
    private long work;

    Marks(CsrGraph graph, Regions regions, long denseLimit) {
        offsets = graph.offsets();
        targets = graph.targets();
        layerShift = regions.layerShift;
        nodeShift = regions.nodeShift;
        nodesPerWordShift = 6 - layerShift;
        this.denseLimit = denseLimit;
        layerBits = new long[(regions.nodes >>> nodesPerWordShift) + 1];
        wordsOfRegion = new long[regions.count];
        marksByLayers = new long[(1 << (1 << layerShift)) + LINE];
        markedRegions = new RegionSet(regions.count);
    }

    /** Marks this node and no other, as a scheduler's picks need. */
    void mark(int node, int layers) {
        work++;
        set(node, layers);
    }

    /** Marks this node, and may mark every node if that is cheaper. */
    void wake(int node, int layers) {
        work++;
        if (pendingCount == pending.length) {
            flush();
        }
        pending[pendingCount++] = (long) layers << Integer.SIZE | node;
    }

    void wakeNeighbors(int node, int layers) {
        for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
            wake(targets[arc], layers);
        }
    }

    void markEverywhere(int layers) {
        work++;
        everywhere |= layers;
    }

    /** Writes the pending marks. One tight loop overlaps their cache misses, which would stall the guards one by one. */
    void flush() {
        for (int i = 0; i < pendingCount; i++) {
            int layers = (int) (pending[i] >>> Integer.SIZE);
            set((int) pending[i], layers);
            if (++marksByLayers[layers] > denseLimit) {
                everywhere |= layers;
            }
        }
        pendingCount = 0;
    }

    private void set(int node, long layers) {
        int word = node >>> nodesPerWordShift;
        int region = node >>> nodeShift;
        layerBits[word] |= layers << (node << layerShift);
        long words = wordsOfRegion[region];
        wordsOfRegion[region] = words | 1L << word;
        if (words == 0) {
            markedRegions.add(region);
        }
    }

    /** The layers that are marked at every node. */
    int everywhere() {
        return everywhere;
    }

    /** The number of marks made, repeats included. */
    long work() {
        return work;
    }

    /** Adds the marked regions to a set and resets the counts. The marks stay until their regions are drained. */
    void takeRegions(RegionSet regions) {
        markedRegions.moveTo(regions);
        Arrays.fill(marksByLayers, 0, marksByLayers.length - LINE, 0);
        everywhere = 0;
        work = 0;
    }

    boolean has(int region) {
        return wordsOfRegion[region] != 0;
    }

    /** Moves another worker's marks in a region to this one's. */
    void absorb(Marks other, int region) {
        for (long words = other.wordsOfRegion[region]; words != 0; words &= words - 1) {
            int word = firstWord(region) | Long.numberOfTrailingZeros(words);
            layerBits[word] |= other.layerBits[word];
            other.layerBits[word] = 0;
        }
        wordsOfRegion[region] |= other.wordsOfRegion[region];
        other.wordsOfRegion[region] = 0;
    }

    /** Clears a region, listing its marked nodes in ascending order with their layers. */
    void drain(int region, Worklist into) {
        int[] nodes = into.nodes;
        int[] layers = into.layers;
        long nodeMask = (1L << (1 << layerShift)) - 1;
        int firstWord = firstWord(region);
        int count = into.size;
        for (long words = wordsOfRegion[region]; words != 0; words &= words - 1) {
            int word = firstWord | Long.numberOfTrailingZeros(words);
            long bits = layerBits[word];
            layerBits[word] = 0;
            while (bits != 0) {
                int index = Long.numberOfTrailingZeros(bits) >>> layerShift;
                nodes[count] = word << nodesPerWordShift | index;
                layers[count++] = (int) (bits >>> (index << layerShift) & nodeMask);
                bits &= ~(nodeMask << (index << layerShift));
            }
        }
        wordsOfRegion[region] = 0;
        into.size = count;
    }

    /** The word that bit 0 of a region's summary stands for. */
    private int firstWord(int region) {
        return region << nodeShift >>> nodesPerWordShift & -Long.SIZE;
    }
}
