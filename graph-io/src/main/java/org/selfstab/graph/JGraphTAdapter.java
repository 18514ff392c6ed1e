package org.selfstab.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.selfstab.graph.internal.Nodes;

/**
 * Copies a JGraphT graph. Only users of this class need {@code org.jgrapht:jgrapht-core} on their class path.
 *
 * <pre>{@code
 * JGraphTAdapter.Copy<Router> copy = JGraphTAdapter.of(network);
 * Map<Router, Integer> degrees = copy.byVertex(copy.graph()::degree);
 * }</pre>
 */
public final class JGraphTAdapter {
    private JGraphTAdapter() {}

    /** Copies a graph, labelling each vertex with its {@code toString()}. */
    public static <V, E> Copy<V> of(org.jgrapht.Graph<V, E> source) {
        return of(source, String::valueOf);
    }

    /** Copies a graph without its directions, weights, self-loops and parallel edges. No two labels may be equal. */
    public static <V, E> Copy<V> of(org.jgrapht.Graph<V, E> source, Function<? super V, String> label) {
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
        List<V> vertices = new ArrayList<>(source.vertexSet());
        source.vertexSet().forEach(vertex -> vertices.set(graph.indexOf(label.apply(vertex)), vertex));
        return new Copy<>(graph, vertices);
    }

    /** A copied graph, and the way between its node numbers and the source's vertices. Immutable. */
    public static final class Copy<V> {
        private final Graph graph;
        private final List<V> vertices;
        private final Map<V, Integer> nodes = new HashMap<>();

        private Copy(Graph graph, List<V> vertices) {
            this.graph = graph;
            this.vertices = vertices;
            vertices.forEach(vertex -> nodes.put(vertex, nodes.size()));
        }

        public Graph graph() {
            return graph;
        }

        public V vertex(int node) {
            return vertices.get(Nodes.check(node, vertices.size()));
        }

        /**
         * Returns a vertex's node.
         *
         * @throws InputException if the source had no such vertex
         */
        public int node(V vertex) {
            Integer node = nodes.get(vertex);
            if (node == null) {
                throw new InputException("the graph has no vertex " + vertex);
            }
            return node;
        }

        /** Gathers any result that is given by node, such as a register's field, under the vertices, in node order. */
        public <T> Map<V, T> byVertex(IntFunction<? extends T> result) {
            Map<V, T> results = new LinkedHashMap<>();
            for (int node = 0; node < vertices.size(); node++) {
                results.put(vertices.get(node), result.apply(node));
            }
            return Collections.unmodifiableMap(results);
        }

        @Override
        public String toString() {
            return "Copy[" + graph + "]";
        }
    }
}
