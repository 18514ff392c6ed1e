package org.selfstab.engine.internal.step;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.internal.memory.NativeBlock;

/**
 * For each node, the layers that must be tried again. Bitmaps above the marks say which words and which regions have any,
 * so reading them back costs what was written.
 */
final class Marks {
    private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);

    private final int layerShift;
    private final int nodeShift;
    private final int nodesPerWordShift;
    private final boolean shared;
    private final long[] layerBits;
    private final long[] wordsOfRegion;

    /** If they are {@code shared}, several threads may set marks at once. */
    Marks(Regions regions, boolean shared) {
        this.layerShift = regions.layerShift;
        this.nodeShift = regions.nodeShift;
        this.nodesPerWordShift = 6 - layerShift;
        this.shared = shared;
        this.layerBits = new long[(regions.nodes >>> nodesPerWordShift) + 1];
        this.wordsOfRegion = new long[regions.count];
    }

    /** Marks a node, and adds its region to the caller's own set if no other mark has put it in one. */
    void set(int node, long layers, RegionSet marked) {
        int word = node >>> nodesPerWordShift;
        int region = node >>> nodeShift;
        or(layerBits, word, layers << (node << layerShift));
        if (or(wordsOfRegion, region, 1L << word) == 0) {
            marked.add(region);
        }
    }

    /** The same for a node's neighbours. It holds the fields in variables, since a native read makes the JVM load them again. */
    void setNeighbors(StoreNode window, long layers, RegionSet marked) {
        int shift = window.rowShift();
        long[] bits = layerBits;
        long[] summary = wordsOfRegion;
        int toBit = layerShift;
        int toRegion = nodeShift;
        for (long at = window.row(), end = window.rowEnd(); at != end; at += Integer.BYTES) {
            int node = NativeBlock.readInt(at) + shift;
            long bit = (long) node << toBit;
            int word = (int) (bit >>> 6);
            or(bits, word, layers << bit);
            if (or(summary, node >>> toRegion, 1L << word) == 0) {
                marked.add(node >>> toRegion);
            }
        }
    }

    /** Returns the word as it was. */
    private long or(long[] words, int index, long bits) {
        long before = words[index];
        if (shared) {
            // No bit is cleared while marks are set, so a stale read can only cost an atomic operation.
            return (before & bits) == bits ? before : (long) WORDS.getAndBitwiseOr(words, index, bits);
        }
        words[index] = before | bits;
        return before;
    }

    boolean has(int region) {
        return wordsOfRegion[region] != 0;
    }

    /** Moves other marks in a region to these. */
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
        int nodeStarts = -1 << layerShift;
        int firstWord = firstWord(region);
        int count = into.size;
        for (long words = wordsOfRegion[region]; words != 0; words &= words - 1) {
            int word = firstWord | Long.numberOfTrailingZeros(words);
            int firstNode = word << nodesPerWordShift;
            long bits = layerBits[word];
            layerBits[word] = 0;
            do {
                int bit = Long.numberOfTrailingZeros(bits) & nodeStarts;
                nodes[count] = firstNode | bit >>> layerShift;
                layers[count++] = (int) (bits >>> bit & nodeMask);
                bits &= ~(nodeMask << bit);
            } while (bits != 0);
        }
        wordsOfRegion[region] = 0;
        into.size = count;
    }

    void clear() {
        Arrays.fill(layerBits, 0);
        Arrays.fill(wordsOfRegion, 0);
    }

    /** The word that bit 0 of a region's summary stands for. */
    private int firstWord(int region) {
        return region << nodeShift >>> nodesPerWordShift & -Long.SIZE;
    }
}
