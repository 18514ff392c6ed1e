package org.selfstab.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;
import org.selfstab.graph.GraphBuilder;
import org.selfstab.graph.Graphs;

/** The connected graphs on a few numbered nodes. A graph is given by a bit for each pair of nodes. */
final class SmallGraphs {
    private final int nodes;
    private final List<int[]> permutations = new ArrayList<>();

    SmallGraphs(int nodes) {
        this.nodes = nodes;
        permutations.add(new int[nodes]);
        for (int size = 1; size < nodes; size++) {
            for (int[] shorter : List.copyOf(permutations)) {
                shorter[size] = size;
                for (int place = 0; place < size; place++) {
                    int[] longer = shorter.clone();
                    longer[size] = longer[place];
                    longer[place] = size;
                    permutations.add(longer);
                }
            }
        }
    }

    List<int[]> permutations() {
        return permutations;
    }

    /** Every connected graph in every numbering of its nodes. */
    int[] connected() {
        return IntStream.range(0, 1 << pair(0, nodes))
                .filter(edges -> build(edges, permutations.get(0)).components().count() == 1)
                .toArray();
    }

    /** A number that two graphs share exactly when they are isomorphic. */
    int shape(int edges) {
        return permutations.stream()
                .mapToInt(places -> renumber(edges, places))
                .min()
                .orElseThrow();
    }

    /** The graph with its node v labelled {@code labels[v]}. */
    Graph build(int edges, int[] labels) {
        GraphBuilder graph = Graphs.builder();
        for (int v = 0; v < nodes; v++) {
            graph.addNode(labels[v]);
            for (int u = 0; u < v; u++) {
                if ((edges >> pair(u, v) & 1) != 0) {
                    graph.addEdge(labels[u], labels[v]);
                }
            }
        }
        return graph.build();
    }

    private int renumber(int edges, int[] places) {
        int renumbered = 0;
        for (int v = 0; v < nodes; v++) {
            for (int u = 0; u < v; u++) {
                renumbered |= (edges >> pair(u, v) & 1) << pair(places[u], places[v]);
            }
        }
        return renumbered;
    }

    private static int pair(int a, int b) {
        int greater = Math.max(a, b);
        return greater * (greater - 1) / 2 + Math.min(a, b);
    }
}
