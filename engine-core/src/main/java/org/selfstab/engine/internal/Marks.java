package org.selfstab.engine.internal;

import java.util.Arrays;
import org.selfstab.graph.internal.CsrGraph;

/**
 * One worker's part of a frontier: for each node, the layers that must be tried again. Two bitmaps above the marks say
 * which words and which regions have any, so reading them back costs what was written.
 */
final class Marks {
    /** Marking more than this fraction of the arcs one by one costs more than evaluating every node. */
    private static final int DENSE_DIVISOR = 4;

    private final int[] offsets;
    private final int[] targets;
    private final int layerShift;
    private final int nodeShift;
    private final int nodesPerWordShift;
    private final long denseLimit;

    private final long[] layerBits;
    private final long[] wordsOfRegion;
    private final long[] markedRegions;
    /** Counted for each set of layers, so that a busy layer does not wake a quiet one everywhere. */
    private final long[] arcsByLayers;

    private int everywhere;
    private long work;

    Marks(CsrGraph graph, Regions regions, int workers) {
        offsets = graph.offsets();
        targets = graph.targets();
        layerShift = regions.layerShift;
        nodeShift = regions.nodeShift;
        nodesPerWordShift = 6 - layerShift;
        denseLimit = (long) offsets[regions.nodes] / DENSE_DIVISOR / workers;
        layerBits = new long[(regions.nodes >>> nodesPerWordShift) + 1];
        wordsOfRegion = new long[regions.count];
        markedRegions = new long[(regions.count >>> 6) + 1];
        arcsByLayers = new long[1 << (1 << layerShift)];
    }

    void mark(int node, int layers) {
        work++;
        set(node, layers);
    }

    void markNeighbors(int node, int layers) {
        if ((layers & ~everywhere) == 0) {
            return;
        }
        int from = offsets[node];
        int to = offsets[node + 1];
        work += to - from;
        arcsByLayers[layers] += to - from;
        if (arcsByLayers[layers] > denseLimit) {
            everywhere |= layers;
            return;
        }
        for (int arc = from; arc < to; arc++) {
            set(targets[arc], layers);
        }
    }

    void markEverywhere(int layers) {
        work++;
        everywhere |= layers;
    }

    private void set(int node, long layers) {
        int word = node >>> nodesPerWordShift;
        int region = node >>> nodeShift;
        layerBits[word] |= layers << (node << layerShift);
        long words = wordsOfRegion[region];
        wordsOfRegion[region] = words | 1L << word;
        if (words == 0) {
            markedRegions[region >>> 6] |= 1L << region;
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

    /** Adds the marked regions to a bitmap and resets the counts. The marks stay until their regions are drained. */
    void takeRegions(long[] regions) {
        for (int i = 0; i < markedRegions.length; i++) {
            regions[i] |= markedRegions[i];
            markedRegions[i] = 0;
        }
        Arrays.fill(arcsByLayers, 0);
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

    /** Clears a region, listing its marked nodes in ascending order with their layers. Returns how many. */
    int drain(int region, int[] nodes, int[] layers) {
        long nodeMask = (1L << (1 << layerShift)) - 1;
        int firstWord = firstWord(region);
        int count = 0;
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
        return count;
    }

    /** The word that bit 0 of a region's summary stands for. */
    private int firstWord(int region) {
        return region << nodeShift >>> nodesPerWordShift & -Long.SIZE;
    }
}
