package org.selfstab.graph;

import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.Findings;

/**
 * Builds one graph from labelled nodes and edges, given in any order. The label {@code 7} and the label {@code "7"}
 * are the same. Repeated edges are merged, and a self-loop only adds its node. Not safe for use by several threads.
 */
public final class GraphBuilder {
    private @Nullable EdgeCollector collector = new EdgeCollector(new ReadSettings(), new Findings("the builder"));

    GraphBuilder() {}

    /** Adds a node, which is needed only if no edge mentions it. */
    public GraphBuilder addNode(long label) {
        return addEdge(label, label);
    }

    /** Adds a node, which is needed only if no edge mentions it. */
    public GraphBuilder addNode(String label) {
        return addEdge(label, label);
    }

    public GraphBuilder addEdge(long from, long to) {
        EdgeCollector edges = collector();
        edges.addEdge(edges.code(from), edges.code(to));
        return this;
    }

    public GraphBuilder addEdge(String from, String to) {
        if (from.isEmpty() || to.isEmpty()) {
            throw new InputException("a node's label is empty");
        }
        EdgeCollector edges = collector();
        edges.addEdge(edges.code(from), edges.code(to));
        return this;
    }

    /**
     * Returns the graph. The builder hands its memory over, and cannot be used again.
     *
     * @throws InputException if there is no node, or the graph does not fit in memory
     */
    public Graph build() {
        EdgeCollector edges = collector();
        collector = null;
        return edges.build();
    }

    @Override
    public String toString() {
        return "GraphBuilder[" + (collector == null ? "built" : collector.edgeRecords() + " nodes and edges added")
                + "]";
    }

    private EdgeCollector collector() {
        if (collector == null) {
            throw new IllegalStateException("this builder has already built its graph");
        }
        return collector;
    }
}
