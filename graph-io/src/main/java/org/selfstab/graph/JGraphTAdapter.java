package org.selfstab.graph;

import java.util.function.Function;

/** Copies a JGraphT graph. Only users of this class need {@code org.jgrapht:jgrapht-core} on their class path. */
public final class JGraphTAdapter {
    private JGraphTAdapter() {}

    /** Copies a graph, labelling each vertex with its {@code toString()}. */
    public static <V, E> Graph copyOf(org.jgrapht.Graph<V, E> source) {
        return copyOf(source, String::valueOf);
    }

    /**
     * Copies a graph, without its directions, weights, self-loops and parallel edges.
     *
     * @throws InputException if two vertices get the same label
     */
    public static <V, E> Graph copyOf(org.jgrapht.Graph<V, E> source, Function<? super V, String> label) {
        GraphBuilder builder = Graphs.builder();
        for (V vertex : source.vertexSet()) {
            builder.addNode(label.apply(vertex));
        }
        for (E edge : source.edgeSet()) {
            builder.addEdge(label.apply(source.getEdgeSource(edge)), label.apply(source.getEdgeTarget(edge)));
        }
        Graph graph = builder.build();
        if (graph.nodeCount() != source.vertexSet().size()) {
            throw new InputException("the " + source.vertexSet().size() + " vertices have " + graph.nodeCount()
                    + " labels; each needs one of its own");
        }
        return graph;
    }
}
