package org.selfstab.graph.internal;

import static org.selfstab.internal.UserText.quote;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Components;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.internal.Fingerprint;
import org.selfstab.internal.SeededRandom;
import org.selfstab.internal.memory.NativeBlock;

/**
 * A graph as compressed sparse rows: node v's neighbours are {@code targets[offsets[v] .. offsets[v + 1])}. Both arrays
 * are in native memory, which is freed once the graph is unreachable. Whoever reads at their addresses must therefore
 * hold the graph until done.
 */
public final class CsrGraph implements Graph {
    /** Zeros after the last target, so that a reader may load a few targets ahead. */
    private static final int SLACK_BYTES = 16;

    private final NativeBlock offsets;
    private final NativeBlock targets;
    private final Labels labels;
    private final int nodes;
    private final long arcs;
    private final int maxDegree;
    private final @Nullable Reordering reordering;
    private final GraphAttributes attributes;

    // Threads may race to fill these in; each would store the same value.
    private volatile @Nullable Components components;
    private volatile @Nullable Long fingerprint;

    /** Takes over rows that ascend strictly, are symmetric and hold no self-loop. */
    public CsrGraph(NativeBlock offsets, NativeBlock targets, Labels labels) {
        this(offsets, targets, labels, longestRow(offsets, labels.count()));
    }

    public CsrGraph(NativeBlock offsets, NativeBlock targets, Labels labels, int maxDegree) {
        this.offsets = offsets;
        this.targets = targets;
        this.labels = labels;
        this.nodes = labels.count();
        this.arcs = (targets.size() - SLACK_BYTES) / Integer.BYTES;
        this.maxDegree = maxDegree;
        this.reordering = null;
        this.attributes = new GraphAttributes(this);
    }

    private CsrGraph(
            CsrGraph like, NativeBlock targets, @Nullable Reordering reordering, Consumer<GraphAttributes> setter) {
        this.offsets = like.offsets;
        this.targets = targets;
        this.labels = like.labels;
        this.nodes = like.nodes;
        this.arcs = like.arcs;
        this.maxDegree = like.maxDegree;
        this.components = like.components;
        this.reordering = reordering;
        this.attributes = new GraphAttributes(this);
        setter.accept(attributes);
    }

    private static int longestRow(NativeBlock offsets, int nodes) {
        int longest = 0;
        for (int node = 0; node < nodes; node++) {
            longest = Math.max(longest, (int) (offsets.getLong(node + 1L) - offsets.getLong(node)));
        }
        return longest;
    }

    private record Reordering(CsrGraph ascending, NativeBlock portOfRank) {}

    public static CsrGraph of(Graph graph) {
        if (graph instanceof CsrGraph csr) {
            return csr;
        }
        throw new IllegalArgumentException("a graph must come from Graphs, and this is a " + graph.getClass());
    }

    /** The native memory that a graph takes. */
    public static long bytes(long nodes, long edges) {
        return offsetBytes(nodes) + targetBytes(edges);
    }

    public static long offsetBytes(long nodes) {
        return Long.BYTES * (nodes + 1);
    }

    public static long targetBytes(long edges) {
        return 2L * Integer.BYTES * edges + SLACK_BYTES;
    }

    /** Allocates targets of which only the slack is written. */
    public static NativeBlock newTargets(long edges) {
        NativeBlock targets = NativeBlock.uncleared(targetBytes(edges));
        for (long word = edges; word < targets.size() / Long.BYTES; word++) {
            targets.setLong(word, 0);
        }
        return targets;
    }

    /** Tells whether rows from outside meet the constructor's terms. */
    public boolean isWellFormed() {
        if (firstArc(0) != 0 || firstArc(nodes) != arcs) {
            return false;
        }
        for (long arc = arcs; arc < targets.size() / Integer.BYTES; arc++) {
            if (target(arc) != 0) {
                return false;
            }
        }
        // An arc and its reverse cancel in this sum, which checks symmetry with no random access.
        long imbalance = 0;
        for (int node = 0; node < nodes; node++) {
            long end = firstArc(node + 1);
            if (end < firstArc(node) || end > arcs) {
                return false;
            }
            int previous = -1;
            for (long arc = firstArc(node); arc < end; arc++) {
                int other = target(arc);
                if (other <= previous || other >= nodes || other == node) {
                    return false;
                }
                long edge = ((long) Math.max(node, other) << 32) | Math.min(node, other);
                imbalance += Integer.signum(other - node) * SeededRandom.mix(edge);
                previous = other;
            }
        }
        return imbalance == 0;
    }

    /** The address of n + 1 longs, which callers must not change. */
    public long offsetsAddress() {
        return offsets.address();
    }

    /** The address of an int for each arc and then 16 bytes of zeros, which callers must not change. */
    public long targetsAddress() {
        return targets.address();
    }

    /** The offsets and then the targets, which callers must neither change nor close. */
    public List<NativeBlock> blocks() {
        return List.of(offsets, targets);
    }

    /** Returns where a node's row starts or, for node n, where the last one ends. */
    public long firstArc(int node) {
        return offsets.getLong(node);
    }

    public int target(long arc) {
        return targets.getInt(arc);
    }

    public Labels labels() {
        return labels;
    }

    @Override
    public int nodeCount() {
        return nodes;
    }

    @Override
    public long edgeCount() {
        return arcs / 2;
    }

    @Override
    public int maxDegree() {
        return maxDegree;
    }

    @Override
    public int degree(int node) {
        return (int) (firstArc(Nodes.check(node, nodes) + 1) - firstArc(node));
    }

    @Override
    public int neighbor(int node, int port) {
        return target(arc(node, port));
    }

    public long arc(int node, int port) {
        if (port < 0 || port >= degree(node)) {
            throw noPort(node, port);
        }
        return firstArc(node) + port;
    }

    private IndexOutOfBoundsException noPort(int node, int port) {
        return new IndexOutOfBoundsException(
                "node " + node + " has no port " + port + ": its degree is " + degree(node));
    }

    public long arcBetween(int from, int to) {
        return arc(from, portTo(from, to));
    }

    /** Something to do with an edge. */
    public interface EdgeAction<E extends Exception> {
        void accept(int lesser, int greater) throws E;
    }

    /** Goes through the edges in the order of their lesser nodes, and then of the greater. */
    public <E extends Exception> void forEachEdge(EdgeAction<E> action) throws E {
        CsrGraph ascending = inLabelOrder();
        for (int node = 0; node < nodes; node++) {
            for (long arc = firstArc(node); arc < firstArc(node + 1); arc++) {
                if (ascending.target(arc) > node) {
                    action.accept(node, ascending.target(arc));
                }
            }
        }
    }

    @Override
    public int portTo(int from, int to) {
        CsrGraph ascending = inLabelOrder();
        long low = firstArc(Nodes.check(from, nodes));
        for (long high = firstArc(from + 1); low < high; ) {
            long middle = (low + high) >>> 1;
            int found = ascending.target(middle);
            if (found == to) {
                return reordering == null ? (int) (middle - firstArc(from)) : reordering.portOfRank.getInt(middle);
            }
            if (found < to) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return -1;
    }

    @Override
    public int backPort(int node, int port) {
        return portTo(neighbor(node, port), node);
    }

    @Override
    public String label(int node) {
        return labels.get(Nodes.check(node, nodes));
    }

    @Override
    public int indexOf(String label) {
        return labels.indexOf(label);
    }

    @Override
    public Components components() {
        Components known = components;
        if (known == null) {
            known = ComponentTable.find(inLabelOrder());
            components = known;
        }
        return known;
    }

    @Override
    public GraphAttributes attributes() {
        return attributes;
    }

    /** Returns this graph with a changed copy of its attributes. */
    public CsrGraph with(Consumer<GraphAttributes> change) {
        return new CsrGraph(this, targets, reordering, data -> {
            data.copy(attributes);
            change.accept(data);
        });
    }

    @Override
    public CsrGraph withRoot(int node) {
        return with(data -> {
            data.root = Nodes.check(node, nodes);
            data.rootCrashed = false;
            data.rootInDoubt = false;
        });
    }

    @Override
    public Graph withInput(String name, long[] values) {
        long[] copy = values.clone();
        if (copy.length != nodes || Arrays.stream(copy).anyMatch(value -> value < 0)) {
            throw new InputException(
                    "the input " + quote(name) + " needs a value from 0 up for each of the " + nodes + " nodes");
        }
        return with(data -> data.inputs.put(name, () -> copy));
    }

    @Override
    public Graph withWeights(ToLongBiFunction<Integer, Integer> weight) {
        return DerivedGraphs.withWeights(this, weight);
    }

    @Override
    public Graph withDirections(BiPredicate<Integer, Integer> arrow) {
        return DerivedGraphs.withDirections(this, arrow);
    }

    @Override
    public Graph withPorts(IntBinaryOperator neighborAt) {
        return DerivedGraphs.withPorts(this, neighborAt);
    }

    @Override
    public Graph withShuffledPorts(long seed) {
        return DerivedGraphs.withShuffledPorts(this, seed);
    }

    /** Returns a graph with no attributes whose rows are these, and whose ports {@code portOfRank} lists by neighbour. */
    CsrGraph reordered(NativeBlock rows, NativeBlock portOfRank) {
        return new CsrGraph(this, rows, new Reordering(inLabelOrder(), portOfRank), none -> {});
    }

    public boolean hasLabelOrder() {
        return reordering == null;
    }

    /** Returns a graph with the same labels and edges whose rows ascend. Its attributes may be any. */
    public CsrGraph inLabelOrder() {
        return reordering == null ? this : reordering.ascending;
    }

    /** Returns a hash of the edges and labels. Users' files store it, so it must never change. */
    public long fingerprint() {
        Long known = fingerprint;
        if (known == null) {
            long hash = Fingerprint.add(Fingerprint.START, nodes);
            for (int node = 0; node < nodes; node++) {
                hash = Fingerprint.add(labels.addToHash(hash, node), degree(node));
            }
            for (long arc = 0; arc < arcs; arc += 2) {
                hash = Fingerprint.add(hash, ((long) target(arc) << 32) | target(arc + 1));
            }
            known = hash;
            fingerprint = known;
        }
        return known;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CsrGraph that
                && nodes == that.nodes
                && IntStream.range(0, nodes)
                        .allMatch(node ->
                                degree(node) == that.degree(node) && label(node).equals(that.label(node)))
                && LongStream.range(0, arcs).allMatch(arc -> target(arc) == that.target(arc));
    }

    @Override
    public int hashCode() {
        return Long.hashCode(fingerprint());
    }

    @Override
    public String toString() {
        return "Graph[" + nodes + " nodes, " + edgeCount() + " edges]";
    }
}
