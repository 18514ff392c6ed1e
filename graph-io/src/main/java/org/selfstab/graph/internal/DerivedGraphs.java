package org.selfstab.graph.internal;

import static org.selfstab.internal.UserText.quote;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Components;
import org.selfstab.graph.InputException;
import org.selfstab.internal.SeededRandom;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/** Makes graphs from graphs: with other attributes, with other ports, or with fewer nodes. */
public final class DerivedGraphs {
    private DerivedGraphs() {}

    public static CsrGraph withWeights(CsrGraph graph, ToLongBiFunction<Integer, Integer> function) {
        ArcTable weights = ArcTable.of(graph, (node, arc) -> {
            int neighbor = graph.target(arc);
            long weight = function.applyAsLong(Math.min(node, neighbor), Math.max(node, neighbor));
            if (weight < 0) {
                throw new InputException("the edge between " + quote(graph.label(node)) + " and "
                        + quote(graph.label(neighbor)) + " has a negative weight, " + weight);
            }
            return weight;
        });
        weights.values();
        return graph.with(data -> data.weights = weights);
    }

    public static CsrGraph withDirections(CsrGraph graph, BiPredicate<Integer, Integer> arrow) {
        ArcTable arrows = ArcTable.of(graph, (node, arc) -> {
            int outgoing = arrow.test(node, graph.target(arc)) ? GraphAttributes.OUTGOING : 0;
            return outgoing | (arrow.test(graph.target(arc), node) ? GraphAttributes.INCOMING : 0);
        });
        arrows.values();
        return graph.with(data -> {
            data.arrows = arrows;
            data.oriented = true;
        });
    }

    public static CsrGraph withPorts(CsrGraph graph, IntBinaryOperator neighborAt) {
        return carry(graph, node -> node, reorder(graph, (row, node) -> {
            for (int port = 0; port < graph.degree(node); port++) {
                row[port] = neighborAt.applyAsInt(node, port);
            }
        }));
    }

    public static CsrGraph withShuffledPorts(CsrGraph graph, long seed) {
        SeededRandom random = new SeededRandom(seed, "ports");
        return carry(graph, node -> node, reorder(graph, (row, node) -> {
            for (int port = graph.degree(node) - 1; port > 0; port--) {
                IntArrays.swap(row, port, random.nextInt(port + 1));
            }
        }));
    }

    /** The arranger is given each node's neighbours in ascending order, at the start of an array, and permutes them. */
    private static CsrGraph reorder(CsrGraph graph, ObjIntConsumer<int[]> arranger) {
        long bytes = CsrGraph.targetBytes(graph.edgeCount());
        NativeBlock rows = MemoryBudget.allocate("the reordered ports", bytes);
        NativeBlock portOfRank = MemoryBudget.allocate("the reordered ports", bytes);
        CsrGraph ascending = graph.inLabelOrder();
        int[] row = new int[graph.maxDegree()];
        int[] lastSeenAt = new int[graph.maxDegree()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            long first = graph.firstArc(node);
            int degree = graph.degree(node);
            for (int rank = 0; rank < degree; rank++) {
                row[rank] = ascending.target(first + rank);
            }
            arranger.accept(row, node);
            for (int port = 0; port < degree; port++) {
                int rank = ascending.portTo(node, row[port]);
                if (rank < 0 || lastSeenAt[rank] > node) {
                    throw new InputException("the ports of node " + node
                            + " must lead to each neighbour once, but port " + port + " leads to node " + row[port]);
                }
                lastSeenAt[rank] = node + 1;
                rows.setInt(first + port, row[port]);
                portOfRank.setInt(first + rank, port);
            }
        }
        return graph.reordered(rows, portOfRank);
    }

    /**
     * Gives a changed graph, all of whose labels the old one has, the old one's attributes. A new edge has weight 1 and
     * no arrow. Ports that were reordered keep their order, and new ones follow them.
     */
    public static CsrGraph inheriting(CsrGraph changed, CsrGraph old) {
        if (old.hasLabelOrder() && old.attributes().isEmpty()) {
            return changed;
        }
        MemoryBudget.requireHeap("the attributes", (long) Integer.BYTES * changed.nodeCount());
        int[] oldNode = new int[changed.nodeCount()];
        Arrays.setAll(oldNode, node -> oldNode.length == old.nodeCount() ? node : old.indexOf(changed.label(node)));
        ObjIntConsumer<int[]> oldOrder = (row, node) -> {
            IntUnaryOperator oldPort = neighbor -> old.portTo(oldNode[node], oldNode[neighbor]);
            IntArrays.mergeSort(
                    row,
                    0,
                    changed.degree(node),
                    (a, b) -> Integer.compareUnsigned(oldPort.applyAsInt(a), oldPort.applyAsInt(b)));
        };
        return carry(old, node -> oldNode[node], old.hasLabelOrder() ? changed : reorder(changed, oldOrder));
    }

    private static CsrGraph carry(CsrGraph old, IntUnaryOperator oldNode, CsrGraph graph) {
        GraphAttributes was = old.attributes();
        return graph.with(data -> {
            data.copy(was);
            data.weights = carry(was.weights, 1, old, oldNode, graph);
            data.arrows = carry(was.arrows, 0, old, oldNode, graph);
            if (graph.nodeCount() < old.nodeCount()) {
                data.root = was.root < 0 ? -1 : graph.indexOf(old.label(was.root));
                data.rootCrashed |= was.root >= 0 && data.root < 0;
                data.names = IntStream.range(0, was.hasNames() ? graph.nodeCount() : 0)
                        .map(oldNode)
                        .mapToObj(was.names::get)
                        .toList();
                data.inputs.replaceAll((name, values) -> carry(values, oldNode, graph));
                data.initialValues = new HashMap<>();
                was.initialValues.forEach(
                        (node, values) -> data.initialValues.put(graph.indexOf(old.label(node)), values));
                data.initialValues.remove(-1);
            }
        });
    }

    private static Supplier<long[]> carry(Supplier<long[]> input, IntUnaryOperator oldNode, CsrGraph graph) {
        try {
            long[] values = input.get();
            long[] kept = new long[graph.nodeCount()];
            Arrays.setAll(kept, node -> values[oldNode.applyAsInt(node)]);
            return () -> kept;
        } catch (InputException unusable) {
            return input;
        }
    }

    private static @Nullable ArcTable carry(
            @Nullable ArcTable table, long ifNew, CsrGraph old, IntUnaryOperator oldNode, CsrGraph graph) {
        if (table == null) {
            return null;
        }
        return ArcTable.of(graph, (node, arc) -> {
            int from = oldNode.applyAsInt(node);
            int port = old.portTo(from, oldNode.applyAsInt(graph.target(arc)));
            return port < 0 ? ifNew : table.get(old.arc(from, port));
        });
    }

    /** Returns the subgraph that the largest component spans, with its labels and attributes. */
    public static CsrGraph largestComponent(CsrGraph graph) {
        Components parts = graph.components();
        if (parts.count() == 1) {
            return graph;
        }
        int largest = parts.largest();
        MemoryBudget.requireHeap("the largest component", (long) (Integer.BYTES + Long.BYTES) * parts.size(largest));
        int[] kept = IntStream.range(0, graph.nodeCount())
                .filter(node -> parts.of(node) == largest)
                .toArray();
        return Rewiring.keeping("the largest component", graph, kept)
                .with(data -> data.rootCrashed = graph.attributes().rootCrashed);
    }
}
