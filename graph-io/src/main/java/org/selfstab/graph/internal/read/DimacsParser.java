package org.selfstab.graph.internal.read;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.util.Locale;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.graph.internal.io.FileNames;
import org.selfstab.internal.io.LineReader;

/** DIMACS: a problem line, then arcs ({@code a}), edges ({@code e}) or, as the PACE challenges write them, bare pairs. */
final class DimacsParser {
    private static final String PROBLEM = "the problem line 'p KIND NODES EDGES'";
    private static final String EDGE = "an edge 'e U V' or an arc 'a U V WEIGHT'";

    /** Besides the comments, the lines of node weights, coordinates, the geometry and the generator's parameters. */
    private static final String SKIPPED_LINES = "c#%nvdx";

    private DimacsParser() {}

    static CsrGraph read(LineReader lines, EdgeCollector edges) throws IOException {
        WordScanner words = new WordScanner(lines, SKIPPED_LINES);
        words.requireLine(PROBLEM);
        if (!words.word(PROBLEM).equals("p")) {
            throw lines.expected(PROBLEM);
        }
        String problem = words.word(PROBLEM).toLowerCase(Locale.ROOT);
        String refusal = "this is no graph: the problem " + quote(problem) + " is a formula or a hypergraph";
        if (problem.matches(".*[cdk]nf|sat.*|hs|htd|hg|hyper.*")) {
            throw lines.error(refusal);
        }
        long nodes = words.count(PROBLEM);
        long declared = words.count(PROBLEM);
        edges.declare(1, nodes, declared, lines.number());
        boolean isGraph = problem.matches("edges?|col|sp|tw|td|ds|cep|max|min|asn|mat");
        // The first number on an arc of a minimum-cost flow is a bound, and no weight.
        boolean weighted = !problem.equals("min");
        boolean onlyEdges = true;
        while (words.nextLine()) {
            int kind = lines.firstVisible();
            boolean bare = kind != 'a' && kind != 'e';
            if (!bare && words.word(EDGE).length() > 1) {
                throw lines.expected(EDGE);
            }
            onlyEdges &= kind == 'e';
            int from = words.node(1, nodes, EDGE);
            int to = words.node(1, nodes, EDGE);
            if (bare && !isGraph && words.hasNext()) {
                throw lines.error(refusal + ", since this line has more than two numbers");
            }
            String value = words.value(kind == 'a');
            edges.addEdge(from, to, kind == 'a', weighted ? value : null, lines.number());
        }
        // Published colouring instances disagree on whether an edge counts once or twice.
        boolean mayBeHalf =
                onlyEdges && !FileNames.formatExtension(lines.findings().name).matches("gr|clq");
        long found = edges.edgeRecords();
        if (found < declared && !(mayBeHalf && 2 * found == declared)) {
            throw lines.error("the file is truncated: it ends after " + found + " of its " + declared + " edges");
        }
        words.requireEnd();
        CsrGraph graph = edges.build();
        if (found > declared && found != 2 * declared && graph.edgeCount() != declared) {
            throw lines.findings()
                    .error("the problem line declares " + declared + " edges, but " + found
                            + " follow; if the file is whole, correct that number");
        }
        return graph;
    }
}
