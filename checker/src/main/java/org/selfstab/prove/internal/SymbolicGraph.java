package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;

/**
 * One of several graphs on the same nodes, which the solver chooses. Most of what it learns holds on all of them, so this is
 * many times cheaper than a formula for each.
 */
final class SymbolicGraph {
    final int nodes;

    private final List<Graph> graphs;
    private final WordCircuit circuit;

    /** Exactly one of these holds. */
    private final int[] isChosen;

    private final int[][] edges;

    SymbolicGraph(List<Graph> graphs, WordCircuit circuit) {
        this.nodes = graphs.get(0).nodeCount();
        this.graphs = graphs;
        this.circuit = circuit;
        this.isChosen = new int[graphs.size()];
        int isOpen = TRUE;
        for (int i = 0; i < isChosen.length; i++) {
            int takesIt = i == isChosen.length - 1 ? TRUE : circuit.input();
            isChosen[i] = circuit.and(isOpen, takesIt);
            isOpen = circuit.and(isOpen, -takesIt);
        }
        this.edges = new int[nodes][];
        Arrays.setAll(edges, node -> forEachNode(other -> satisfies(graph -> graph.portTo(node, other) >= 0)));
    }

    /** Whether the chosen graph passes a test. */
    int satisfies(Predicate<Graph> test) {
        return graphs.stream().allMatch(test)
                ? TRUE
                : circuit.any(isChosen.length, i -> test.test(graphs.get(i)) ? isChosen[i] : FALSE);
    }

    int edge(int node, int other) {
        return edges[node][other];
    }

    Word degree(int node) {
        return circuit.count(nodes, other -> edge(node, other));
    }

    /** Those that it has in some of the graphs. */
    int[] neighbors(int node) {
        return IntStream.range(0, nodes)
                .filter(other -> edge(node, other) != FALSE)
                .toArray();
    }

    int[] forEachNode(IntUnaryOperator literal) {
        return IntStream.range(0, nodes).map(literal).toArray();
    }
}
