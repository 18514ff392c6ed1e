package org.selfstab.graph.internal.read;

import java.io.IOException;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** Pajek: {@code *Vertices N}, then any sections of edges, arcs, lists or matrices. All relations of a network are joined. */
final class PajekParser {
    private static final String VERTICES = "'*Vertices N'";
    private static final String EDGE = "two node numbers";

    private static final String EDGE_SECTIONS = "\\*((edges|arcs)(list)?|links|matrix)";
    private static final String NODE_DATA = "\\*(partition|vector|permutation|cluster|hierarchy)";
    private static final Pattern VERTEX = Pattern.compile("0*(\\d+)\\s+(?:\"([^\"]*)\"|(\\S+))");

    private final LineReader lines;
    private final WordScanner words;
    private final EdgeCollector edges;
    private long nodes;
    private boolean hasEdgeSection;

    /** How many nodes the first mode of a two-mode network has, or 0. */
    private long firstMode;

    PajekParser(LineReader lines, EdgeCollector edges) {
        this.lines = lines;
        this.words = new WordScanner(lines, "%#");
        this.edges = edges;
    }

    /** Reads the network that {@code number} counts to from 1, or if that is 0, the only one. */
    CsrGraph read(long number, Supplier<InputException> several) throws IOException {
        long networks = 0;
        // Any text above the first section is a title.
        skipSection();
        for (String previous = ""; words.nextLine(); ) {
            String section = words.word(VERTICES).toLowerCase(Locale.ROOT).replaceFirst(":.*", "");
            // A partition and its like have a line *Vertices too.
            boolean starts = section.equals("*vertices") && !previous.matches(NODE_DATA);
            if (starts && ++networks > 1 && number == 0) {
                throw several.get();
            }
            boolean wanted = networks == Math.max(1, number);
            if (starts && wanted) {
                readVertices();
            } else if (section.matches(EDGE_SECTIONS) && wanted) {
                readEdges(section);
            } else if (section.matches("\\*(network|vertices|description)|" + NODE_DATA)
                    || (section.matches(EDGE_SECTIONS) && networks > 0)) {
                skipSection();
            } else {
                throw lines.expected(networks == 0 ? VERTICES : "a section such as *Edges or *Arcs");
            }
            previous = section;
        }
        if (networks < number) {
            throw lines.findings().error("the file holds only " + networks + " graphs");
        }
        if (!hasEdgeSection) {
            throw lines.findings().error("the file is truncated: it has no section such as *Edges or *Arcs");
        }
        return edges.build();
    }

    private void readVertices() throws IOException {
        nodes = words.count(VERTICES);
        String rest = words.rest();
        firstMode = rest.matches("\\d{1,18}") ? Math.min(nodes, Long.parseLong(rest)) : 0;
        edges.declare(1, nodes, 0, lines.number());
        for (; nextRow(); lines.findings().skippedLines++) {
            Matcher vertex = VERTEX.matcher(words.rest());
            if (vertex.lookingAt()) {
                String name = vertex.group(2) != null ? vertex.group(2) : vertex.group(3);
                edges.names.put(vertex.group(1), name.strip());
            }
        }
    }

    private void readEdges(String section) throws IOException {
        hasEdgeSection = true;
        String count = words.rest();
        if (section.equals("*matrix")) {
            readMatrix();
            return;
        }
        long rows = 0;
        for (boolean arrows = section.startsWith("*arcs"); nextRow(); rows++) {
            // A row may start with the number of its relation.
            words.skipPrefix();
            int from = words.node(1, nodes, EDGE);
            if (section.endsWith("list")) {
                while (words.hasNext() && !words.skipIf('%')) {
                    // A sign before a neighbour is that of the tie.
                    String weight = words.skipIf('-') ? "-1" : null;
                    edges.addEdge(from, words.node(1, nodes, EDGE), arrows, weight, lines.number());
                }
            } else {
                int to = words.node(1, nodes, EDGE);
                // Colours and the like may stand where a weight would.
                String value = words.hasNext() ? words.word(EDGE) : "";
                boolean isWeight = Numerals.startsLikeNumber(value) || Numerals.isMissing(value);
                edges.addEdge(from, to, arrows, isWeight ? value : null, lines.number());
            }
        }
        // Pajek itself gives no count here, but other writers do.
        if (count.matches("\\d{1,18}") && !section.endsWith("list") && rows < Long.parseLong(count)) {
            throw lines.error("the file is truncated: a section ends after " + rows + " of its " + count + " edges");
        }
    }

    private void readMatrix() throws IOException {
        for (int row = 0; row < (firstMode > 0 ? firstMode : nodes); row++) {
            for (int column = (int) firstMode; column < nodes; column++) {
                words.requireWord("the end of its matrix");
                String value = words.number();
                if (!Numerals.isZero(value)) {
                    edges.addEdge(row, column, firstMode == 0, value, lines.number());
                }
            }
        }
        if (words.hasNext()) {
            throw lines.error("more values than the matrix has room for");
        }
    }

    private void skipSection() throws IOException {
        while (nextRow()) {
            lines.findings().skippedLines++;
        }
    }

    private boolean nextRow() throws IOException {
        if (!words.nextLine()) {
            return false;
        }
        if (lines.firstVisible() == '*') {
            lines.unread();
            return false;
        }
        return true;
    }
}
