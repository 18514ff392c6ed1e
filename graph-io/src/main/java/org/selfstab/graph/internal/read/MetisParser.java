package org.selfstab.graph.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.UserText;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.LineReader;

/**
 * METIS: a header, then line i lists the neighbours of node i. A blank line is a node with none.
 *
 * @param nodeValues how many sizes and weights start a node's line
 * @param valuesPerEdge 2 if a weight follows each neighbour, or else 1
 */
record MetisParser(long nodes, long edges, long nodeValues, int valuesPerEdge) {
    private static final String HEADER = "the METIS header 'NODES EDGES [FORMAT [WEIGHTS]]'";
    private static final Pattern HEADER_FORM =
            Pattern.compile("(\\d{1,18})\\s+(\\d{1,18})(?:\\s+([01]{1,3})(?:\\s+(\\d{1,6}))?)?(?:\\s*%.*)?");
    private static final int CONVINCING_ARCS = 20;
    private static final int CONVINCING_ROW_LENGTHS = 4;

    private static @Nullable MetisParser forHeader(String line) {
        Matcher header = HEADER_FORM.matcher(line);
        if (!header.matches()) {
            return null;
        }
        int flags = header.group(3) == null ? 0 : Integer.parseInt(header.group(3));
        long weights = header.group(4) == null ? 1 : Math.max(1, Long.parseLong(header.group(4)));
        long nodeValues = flags / 100 + (flags / 10 % 10) * weights;
        return new MetisParser(
                Long.parseLong(header.group(1)), Long.parseLong(header.group(2)), nodeValues, 1 + flags % 10);
    }

    /**
     * Tells METIS from an edge list. Both are bare numbers, but in METIS line u names v just when line v names u, which no
     * edge list of any length does by chance. The flag says whether the sample is the whole file.
     */
    static boolean matches(List<String> sample, boolean whole) {
        MetisParser header = null;
        List<int[]> rows = new ArrayList<>();
        for (String line : sample) {
            if (line.startsWith("%") || (line.isEmpty() && (header == null || rows.size() >= header.nodes))) {
                continue;
            }
            if (header == null) {
                header = forHeader(line);
            } else {
                rows.add(header.sortedNeighbors(line));
            }
            if (header == null || rows.size() > header.nodes) {
                return false;
            }
        }
        return header != null && header.agreesWith(rows, whole);
    }

    /** A word that is no number comes out as 0. */
    private int[] sortedNeighbors(String line) {
        String[] words = line.isEmpty() ? new String[0] : line.split("[ \t]+", -1);
        int[] row = new int[(int) Math.max(0, (words.length - nodeValues) / valuesPerEdge)];
        for (int i = 0; i < row.length; i++) {
            String word = words[(int) nodeValues + i * valuesPerEdge];
            row[i] = word.length() < 10 && UserText.isInteger(word) ? Integer.parseInt(word) : 0;
        }
        Arrays.sort(row);
        return row;
    }

    private boolean agreesWith(List<int[]> rows, boolean whole) {
        long arcs = 0;
        int mirrored = 0;
        for (int node = 1; node <= rows.size(); node++) {
            for (int other : rows.get(node - 1)) {
                boolean seen = other <= rows.size();
                if (other < 1
                        || other > nodes
                        || other == node
                        || (seen && Arrays.binarySearch(rows.get(other - 1), node) < 0)) {
                    return false;
                }
                arcs++;
                mirrored += seen ? 1 : 0;
            }
        }
        long rowLengths = rows.stream().mapToInt(row -> row.length).distinct().count();
        return (whole && mirrored == arcs && arcs == 2 * edges && arcs > 0)
                || mirrored >= CONVINCING_ARCS
                || rowLengths >= CONVINCING_ROW_LENGTHS;
    }

    static CsrGraph read(LineReader lines, EdgeCollector arcs) throws IOException {
        WordScanner words = new WordScanner(lines, "%#");
        words.requireLine(HEADER);
        MetisParser header = forHeader(lines.text());
        if (header == null) {
            throw lines.expected(HEADER);
        }
        arcs.declare(1, header.nodes, 2 * header.edges, lines.number());
        int node = 0;
        for (; node < header.nodes && words.nextLineOrBlank(); node++) {
            header.readNeighbors(lines, words, node, arcs);
        }
        if (words.nextLine()) {
            throw lines.error("more lines than the " + header.nodes + " nodes that the METIS header declares");
        }
        return header.checked(arcs.build(), node, lines.findings());
    }

    private void readNeighbors(LineReader lines, WordScanner words, int node, EdgeCollector arcs) {
        for (long value = 0; value < nodeValues; value++) {
            words.skip("the node's sizes and weights");
        }
        while (words.hasNext()) {
            int neighbor = words.node(1, nodes, "a list of neighbours");
            String weight = valuesPerEdge > 1 ? words.word("a weight after each neighbour") : null;
            arcs.addEdge(node, neighbor, false, weight, lines.number());
        }
    }

    private CsrGraph checked(CsrGraph graph, int nodesRead, Findings findings) {
        long listed = findings.edgeRecords - findings.selfLoops;
        // Editors strip the blank lines of the last nodes; if every edge is there, nothing is lost.
        if (nodesRead < nodes && listed != 2 * edges) {
            throw findings.error("the file is truncated: it ends after " + nodesRead + " of its " + nodes + " nodes");
        }
        if (listed < 2 * graph.edgeCount()) {
            throw findings.error("METIS lists each edge at both ends, but some edge here is listed at one end only;"
                    + " is a line missing, or is there a blank line too many?");
        }
        // Some writers count an edge at both ends.
        if (edges != listed / 2 && edges != listed && edges != graph.edgeCount()) {
            throw findings.error("the METIS header declares " + edges + " edges, but " + listed / 2
                    + " follow; if the file is whole, correct that number");
        }
        findings.edgeRecords = listed / 2 + findings.selfLoops;
        return graph;
    }
}
