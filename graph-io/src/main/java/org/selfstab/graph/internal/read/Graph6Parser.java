package org.selfstab.graph.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** McKay's graph6, sparse6 and digraph6: a graph on each line, six bits to a character. Nodes count from 0. */
final class Graph6Parser {
    private static final int BITS = 6;
    private static final int ZERO = '?';
    private static final int LONGER = '~' - ZERO;

    private final LineReader lines;
    private final String code;
    private final char kind;
    private long position;

    private Graph6Parser(LineReader lines) {
        this.lines = lines;
        String text = lines.text().replaceFirst("^>>(graph|sparse|digraph)6<<", "");
        if (!text.matches("[:&]?[?-~]++")) {
            throw lines.expected("a graph in graph6, sparse6 or digraph6");
        }
        this.kind = text.charAt(0);
        this.code = text.substring(kind < ZERO ? 1 : 0);
    }

    /** Tells whether a file that starts with this line is one of these formats, and not a table with a title. */
    static boolean matches(String line) {
        if (line.startsWith(">>")) {
            return line.matches(">>(graph|sparse|digraph)6<<.*");
        }
        if (!line.matches("[:&]?[?-~]++")) {
            return false;
        }
        int nodes = line.charAt(0) - ZERO;
        return nodes < 0 || nodes == LONGER || line.length() == 1 + characters(nodes * (nodes - 1L) / 2);
    }

    /** Reads the graph that {@code number} counts to from 1, or if that is 0, the only one. */
    static CsrGraph read(LineReader lines, long number, Supplier<InputException> several, EdgeCollector edges)
            throws IOException {
        WordScanner words = new WordScanner(lines, "#");
        for (long seen = 0; seen < Math.max(1, number); seen++) {
            if (!words.nextLine()) {
                throw lines.findings().error("the file holds only " + seen + " graphs");
            }
        }
        CsrGraph graph = new Graph6Parser(lines).graph(edges);
        if (number == 0 && words.nextLine()) {
            throw several.get();
        }
        return graph;
    }

    static List<CsrGraph> readAll(LineReader lines, ReadSettings settings) throws IOException {
        List<CsrGraph> graphs = new ArrayList<>();
        for (WordScanner words = new WordScanner(lines, "#"); words.nextLine(); ) {
            EdgeCollector edges = new EdgeCollector(settings, lines.findings());
            graphs.add(edges.log.attachTo(new Graph6Parser(lines).graph(edges)));
        }
        if (graphs.isEmpty()) {
            throw lines.findings().error("the file holds no graph");
        }
        return graphs;
    }

    private CsrGraph graph(EdgeCollector edges) {
        long nodes = bits(BITS);
        if (nodes == LONGER) {
            nodes = bits(BITS);
            nodes = nodes == LONGER ? bits(6 * BITS) : nodes << 2 * BITS | bits(2 * BITS);
        }
        edges.declare(0, nodes, 0, lines.number());
        if (kind == ':') {
            readSparse((int) nodes, edges);
        } else {
            readDense((int) nodes, kind == '&', edges);
        }
        return edges.build();
    }

    private void readDense(int nodes, boolean directed, EdgeCollector edges) {
        long expected = characters(position + (directed ? (long) nodes * nodes : nodes * (nodes - 1L) / 2));
        if (code.length() != expected) {
            throw lines.error("a graph of " + nodes + " nodes takes " + expected + " characters, not " + code.length());
        }
        for (int node = 0; node < nodes; node++) {
            for (int other = 0; other < (directed ? nodes : node); other++) {
                if (bits(1) == 1) {
                    edges.addEdge(node, other, directed, null, lines.number());
                }
            }
        }
    }

    /** Each item may step to the next node, and then either names a neighbour of it or jumps ahead. */
    private void readSparse(int nodes, EdgeCollector edges) {
        int width = Integer.SIZE - Integer.numberOfLeadingZeros(nodes - 1);
        for (long node = 0; position + 1 + width <= (long) BITS * code.length(); ) {
            node += bits(1);
            long other = bits(width);
            if (other > node) {
                node = other;
            } else if (node < nodes) {
                edges.addEdge((int) node, (int) other);
            }
        }
        if ((long) BITS * code.length() - position >= BITS) {
            throw lines.error("the graph is truncated: it ends inside an edge");
        }
    }

    private long bits(int count) {
        if (position + count > (long) BITS * code.length()) {
            throw lines.error("the graph is truncated: it ends inside its count of nodes");
        }
        long value = 0;
        for (long end = position + count; position < end; position++) {
            value = value << 1 | (code.charAt((int) (position / BITS)) - ZERO >> BITS - 1 - position % BITS & 1);
        }
        return value;
    }

    private static long characters(long bits) {
        return (bits + BITS - 1) / BITS;
    }
}
