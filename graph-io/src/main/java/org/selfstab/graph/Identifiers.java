package org.selfstab.graph;

import java.io.File;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.IdentifierWords;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.Nodes;
import org.selfstab.graph.internal.table.NodeTableReader;
import org.selfstab.internal.Fingerprint;
import org.selfstab.internal.SeededRandom;
import org.selfstab.internal.limits.MemoryBudget;

/**
 * The identifiers of a graph's nodes: distinct non-negative integers of up to 256 bits, indexed by node. Immutable.
 *
 * <p>A label names a node for the user; an identifier is what a protocol sees.
 */
public final class Identifiers {
    private static final String WIDE = "wide:";
    private static final int SHOWN = 8;

    private final int count;
    private final int bits;

    /** The values, or null if the identifiers are the n numbers from {@code first} on. */
    private final @Nullable IdentifierWords words;

    private final long first;

    /** The order in which the nodes have those numbers, or null if it is their own. */
    private final int @Nullable [] order;

    private Identifiers(long first, int count, int @Nullable [] order) {
        this.order = order;
        this.count = count;

        this.words = null;
        this.first = first;
        this.bits = Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(first + count - 1));
    }

    private Identifiers(IdentifierWords table) {
        this.count = table.count;

        this.words = table;
        this.first = 0;
        this.order = null;
        this.bits = table.bits();
    }

    /**
     * Takes each node's label as its identifier. Unless the labels are distinct integers from 0 to 2^63 - 1, numbers
     * the nodes from 0 in label order instead.
     */
    public static Identifiers labels(Graph graph) {
        Labels labels = CsrGraph.of(graph).labels();
        if (labels.isRange()) {
            return new Identifiers(Math.max(0, labels.number(0)), labels.count(), null);
        }
        long[] values = labels.naturalValues();
        return values == null ? new Identifiers(0, labels.count(), null) : new Identifiers(new IdentifierWords(values));
    }

    /** Deals out 0 to n - 1 in a seeded random order. */
    public static Identifiers shuffled(Graph graph, long seed) {
        MemoryBudget.requireHeap("the identifiers", (long) Integer.BYTES * graph.nodeCount());
        int[] order = new int[graph.nodeCount()];
        SeededRandom random = new SeededRandom(seed, "shuffled");
        for (int node = 0; node < order.length; node++) {
            int other = random.nextInt(node + 1);
            order[node] = order[other];
            order[other] = node;
        }
        return new Identifiers(0, order.length, order);
    }

    /** Draws distinct identifiers below 2^bits at random. The greatest always takes all the bits. */
    public static Identifiers wide(Graph graph, int bits, long seed) {
        return new Identifiers(IdentifierWords.random(graph.nodeCount(), bits, seed));
    }

    /** Reads a file with one {@code label id} line for each node. Lines for labels not in the graph are ignored. */
    public static Identifiers read(Graph graph, Path file) {
        return new Identifiers(NodeTableReader.readIdentifiers(CsrGraph.of(graph), file));
    }

    /** Gives node v the identifier {@code ids[v]}. */
    public static Identifiers of(long... ids) {
        return new Identifiers(IdentifierWords.of(ids.length, node -> BigInteger.valueOf(ids[node])));
    }

    /** Gives node v the identifier {@code ids[v]}. */
    public static Identifiers of(BigInteger... ids) {
        return new Identifiers(IdentifierWords.of(ids.length, node -> ids[node]));
    }

    /** Follows a value of {@code --ids}: {@code labels}, {@code shuffled}, {@code wide:BITS} or the name of a file. */
    public static Identifiers parse(String spec, Graph graph, long seed) {
        if (spec.equals("labels")) {
            return labels(graph);
        }
        if (spec.equals("shuffled")) {
            return shuffled(graph, seed);
        }
        if (spec.matches(WIDE + "[0-9]{1,9}")) {
            return wide(graph, Integer.parseInt(spec.substring(WIDE.length())), seed);
        }
        if (!new File(spec).exists()) {
            throw new InputException(
                    "identifiers '" + spec + "': expected labels, shuffled, wide:BITS or a file that exists");
        }
        return read(graph, Path.of(spec));
    }

    public int count() {
        return count;
    }

    /** Returns the bit length of the greatest identifier, and at least 1. */
    public int bits() {
        return bits;
    }

    /** Returns 64 bits of a node's identifier. Word 0 is the least significant, and words past the last are 0. */
    public long word(int node, int index) {
        Nodes.check(node, count);
        if (words != null) {
            return words.word(node, index);
        }
        return index > 0 ? 0 : first + (order == null ? node : order[node]);
    }

    public BigInteger get(int node) {
        return words == null ? BigInteger.valueOf(word(node, 0)) : words.get(Nodes.check(node, count));
    }

    /** Compares the identifiers of two nodes, as a {@link java.util.Comparator} does. */
    public int compare(int a, int b) {
        int index = (bits - 1) / Long.SIZE;
        while (index > 0 && word(a, index) == word(b, index)) {
            index--;
        }
        return Long.compareUnsigned(word(a, index), word(b, index));
    }

    /** Returns a hash of the values, however they were made. It is the same in every release. */
    public long fingerprint() {
        int wordsInUse = (bits + Long.SIZE - 1) / Long.SIZE;
        long hash = Fingerprint.add(Fingerprint.START, count);
        for (int node = 0; node < count; node++) {
            for (int index = 0; index < wordsInUse; index++) {
                hash = Fingerprint.add(hash, word(node, index));
            }
        }
        return hash;
    }

    /** Shows the first few. */
    @Override
    public String toString() {
        return IntStream.range(0, Math.min(count, SHOWN))
                .mapToObj(node -> get(node).toString())
                .collect(Collectors.joining(
                        ", ", "Identifiers[" + count + " of " + bits + " bits: ", count > SHOWN ? ", ...]" : "]"));
    }
}
