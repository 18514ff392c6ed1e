package org.selfstab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a graph in every format, with writers of its own for the formats that the library only reads. */
final class Spellings {
    private Spellings() {}

    /** A random graph on the labels 1 to n, which is all that some formats can hold. Some nodes are isolated. */
    static Graph randomGraph(Random random) {
        int nodes = 2 + random.nextInt(30);
        GraphBuilder builder = Graphs.builder().addEdge(1, 2);
        IntStream.rangeClosed(1, nodes).forEach(builder::addNode);
        for (int edge = random.nextInt(3 * nodes); edge > 0; edge--) {
            builder.addEdge(1L + random.nextInt(nodes), 1L + random.nextInt(nodes));
        }
        return builder.build();
    }

    /** The formats that cannot hold the labels 1 to n give just some valid file. */
    static byte[] of(Graph graph, GraphFormat format, Random random) {
        int n = graph.nodeCount();
        long m = graph.edgeCount();
        String text = switch (format) {
            case MATRIX_MARKET ->
                "%%MatrixMarket matrix coordinate real general\n" + n + " " + n + " " + m + "\n"
                        + shuffledEdges(graph, "", random);
            case DIMACS -> "c sample\np sp " + n + " " + m + "\n" + shuffledEdges(graph, "a ", random);
            case KONECT -> "% sym posweighted\n" + shuffledEdges(graph, "", random) + loops(graph);
            case METIS -> n + " " + m + "\n" + rows(graph, false);
            case ADJACENCY_LIST -> rows(graph, true);
            case GML ->
                "graph [\n" + each(n, "node [ id %d ]\n", "") + edges(graph, 1, "edge [ source %d target %d ]\n", "")
                        + "]";
            case NODE_LINK_JSON ->
                "{\"nodes\": [" + each(n, "{\"id\": %d}", ",") + "],\n\"links\": ["
                        + edges(graph, 1, "{\"source\": %d, \"target\": %d}", ",") + "]}";
            case PAJEK -> "*Vertices " + n + "\n*Edges\n" + shuffledEdges(graph, "", random);
            case ADJACENCY_MATRIX -> "," + each(n, "%d", ",") + "\n" + matrix(graph);
            case INCIDENCE_MATRIX -> "," + each(n, "c%d", ",") + "\n" + matrix(graph);
            case INET -> n + " " + m + "\n0 9 9\n" + each(n - 1, "%d 9 9\n", "") + edges(graph, 0, "%d %d 1\n", "");
            case LIGRA -> "AdjacencyGraph\n" + n + "\n" + m + "\n" + each(n, "0\n", "") + edges(graph, 0, "%2$d\n", "");
            case GRAPH6 -> new String(Samples.written(Graphs.generate("er:" + n + ":" + m), format), UTF_8);
            case SPARSE6 -> ":Fa@x^\n";
            case EDGE_LIST, CSV, DOT, GRAPHML, BINARY -> null;
        };
        return text == null ? Samples.written(graph, format) : text.getBytes(UTF_8);
    }

    private static String each(int nodes, String form, String between) {
        return IntStream.rangeClosed(1, nodes)
                .mapToObj(label -> String.format(Locale.ROOT, form, label))
                .collect(Collectors.joining(between));
    }

    private static String edges(Graph graph, int first, String form, String between) {
        return Samples.edges(graph).stream()
                .map(edge -> String.format(Locale.ROOT, form, first + edge[0], first + edge[1]))
                .collect(Collectors.joining(between));
    }

    private static String matrix(Graph graph) {
        StringBuilder text = new StringBuilder();
        for (int node = 0; node < graph.nodeCount(); node++) {
            text.append(graph.label(node));
            for (int other = 0; other < graph.nodeCount(); other++) {
                text.append(Samples.areJoined(graph, node, other) ? ",1" : ",0");
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static String shuffledEdges(Graph graph, String prefix, Random random) {
        List<String> lines = new ArrayList<>();
        for (int[] edge : Samples.edges(graph)) {
            int first = random.nextInt(2);
            lines.add(prefix + graph.label(edge[first]) + " " + graph.label(edge[1 - first]) + " 3\n");
        }
        Collections.shuffle(lines, random);
        return String.join("", lines);
    }

    private static String loops(Graph graph) {
        return IntStream.rangeClosed(1, graph.nodeCount())
                .mapToObj(label -> label + " " + label + " 3\n")
                .collect(Collectors.joining());
    }

    private static String rows(Graph graph, boolean named) {
        StringBuilder text = new StringBuilder();
        for (int node = 0; node < graph.nodeCount(); node++) {
            text.append(named ? graph.label(node) + ":" : "");
            for (int port = 0; port < graph.degree(node); port++) {
                text.append(' ').append(graph.label(graph.neighbor(node, port)));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
