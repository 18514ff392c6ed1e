package org.selfstab.graph.internal.generate;

import org.selfstab.graph.internal.CsrAssembler;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.Limits;

/**
 * Takes each node's lesser neighbours in turn, straight into the array that the graph will keep. A generator that
 * knows its edge count therefore needs no list of edges.
 */
final class LowerRows {
    private final int[] starts;
    private final int[] arcs;
    private int node;
    private int size;

    LowerRows(String spec, long nodes, long edges) {
        Limits.checkGraph(spec, nodes, edges);
        starts = new int[(int) nodes + 1];
        arcs = new int[(int) (2 * edges)];
    }

    /** Joins the current node to a lesser one that it has not been joined to. */
    void add(int neighbor) {
        arcs[size++] = neighbor;
    }

    /** Returns the lesser end of an edge, counting edges row by row. */
    int lesserEnd(int edge) {
        return arcs[edge];
    }

    void nextNode() {
        CsrAssembler.sort(arcs, starts[node], size);
        starts[++node] = size;
    }

    CsrGraph build() {
        return CsrAssembler.mirror(Labels.range(0, node), starts, arcs);
    }
}
