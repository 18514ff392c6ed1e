package org.selfstab.graph.internal.read;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** The output of the Inet topology generator: the counts, a place for each node from 0, then weighted edges. */
final class InetParser {
    private static final String COUNTS = "the counts 'NODES EDGES'";
    private static final String EDGE = "an edge 'U V WEIGHT'";

    private InetParser() {}

    /** A weighted tree or ring can start in the same way, but has no more edges than nodes. */
    static boolean matches(List<String> sample, boolean whole) {
        if (sample.size() < 4 || !sample.get(0).matches("\\d{1,9}\\s+\\d{1,9}")) {
            return false;
        }
        String[] counts = sample.get(0).split("\\s+", -1);
        int nodes = Integer.parseInt(counts[0]);
        int edges = Integer.parseInt(counts[1]);
        long rows = sample.stream().filter(line -> !line.isEmpty()).count() - 1;
        return nodes > 2
                && (whole ? rows == nodes + edges : edges > nodes)
                && IntStream.range(0, Math.min(nodes, sample.size() - 1))
                        .allMatch(node -> sample.get(node + 1).matches(node + "\\s+\\d+\\s+\\d+"));
    }

    static CsrGraph read(LineReader lines, EdgeCollector edges) throws IOException {
        WordScanner words = new WordScanner(lines, "#%");
        words.requireLine(COUNTS);
        long nodes = words.count(COUNTS);
        long declared = words.count(COUNTS);
        edges.declare(0, nodes, declared, lines.number());
        for (long row = 0; row < nodes + declared; row++) {
            words.requireLine("its last edge");
            if (row >= nodes) {
                edges.addEdge(
                        words.node(0, nodes, EDGE),
                        words.node(0, nodes, EDGE),
                        false,
                        words.value(true),
                        lines.number());
            } else if (words.count("a node 'NUMBER X Y'") != row) {
                throw lines.expected("the place of node " + row);
            }
        }
        words.requireEnd();
        return edges.build();
    }
}
