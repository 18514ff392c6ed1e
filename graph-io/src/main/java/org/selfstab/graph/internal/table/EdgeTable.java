package org.selfstab.graph.internal.table;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.LineReader;

/** Reads a table with an edge in each row: an edge list, CSV or KONECT. */
public final class EdgeTable {
    /** These start the tables that this library writes with labels that must be taken exactly as they are. */
    public static final String EDGE_LIST_BANNER = "# selfstab edge list";

    public static final String WEIGHTED_COLUMNS = "# source\ttarget\tweight";

    /** Below this header, an apostrophe that starts a label only keeps it text in a spreadsheet. */
    public static final String GUARDED_HEADER = "'source,'target";

    private final LineReader lines;
    private final Findings findings;
    private final ReadSettings settings;
    private final TableRows rows;
    private final TableLayout layout;
    private final EdgeCollector collector;
    private final LabelChecks labelChecks;
    private final RowValues values;
    private final boolean guarded;

    /** Whether the format leaves nothing to doubt. */
    private final boolean exact;

    private long listedNodes;
    private String nodeList = "";

    public EdgeTable(LineReader lines, ReadSettings settings, EdgeCollector collector) throws IOException {
        this.lines = lines;
        this.findings = lines.findings();
        this.settings = settings;
        this.collector = collector;
        String top = lines.peek().replace("\"", "");
        guarded = top.replace(';', ',').startsWith(GUARDED_HEADER);
        rows = new TableRows(lines, settings);
        boolean konect = findings.format == GraphFormat.KONECT;
        boolean weighted = rows.lastComment.equals(WEIGHTED_COLUMNS);
        boolean own = rows.firstComment.startsWith(EDGE_LIST_BANNER)
                && rows.sample('\t').stream().allMatch(row -> row.width() == (weighted ? 3 : 2));
        if (own && settings.directed && rows.firstComment.contains("undirected")) {
            throw findings.error(
                    "this list was written without arrows; for --directed, give it to 'selfstab convert' too");
        }
        exact = konect || own || guarded;
        if (!exact || settings.describesTable()) {
            layout = TableLayout.detect(rows, settings, findings);
        } else {
            char separator = own ? '\t' : !guarded ? Fields.BLANKS : top.startsWith("'source;") ? ';' : ',';
            List<SampleRow> sample = rows.sample(separator);
            SampleRow names = own && weighted ? new SampleRow(0, List.of("source", "target", "weight"), false) : null;
            layout = TableLayout.fixed(
                    separator,
                    sample,
                    guarded && !sample.isEmpty() ? new TableHeading(1, sample.get(0)) : new TableHeading(0, names));
        }
        labelChecks = new LabelChecks(collector, findings);
        values = new RowValues(layout, lines, settings, collector, rows.firstComment);
    }

    public EdgeTable readRows() throws IOException {
        boolean bipartite = findings.format == GraphFormat.KONECT && rows.firstComment.matches("%\\s*bip\\b.*");
        describeLayout(bipartite);
        if (settings.commentMarks == null && !exact && !layout.hasNumbers()) {
            rows.isTaggedRow = this::isTaggedRow;
        }
        Fields row = new Fields(lines, layout.separator);
        rows.skip(layout.heading.rows(), row);
        PlainRows plainRows = new PlainRows(lines, values, layout);
        boolean mayBePlain =
                layout.ends.source() == 0 && layout.ends.target() == 1 && !bipartite && values.plainFields() > 0;
        while (rows.next(row)) {
            if (!exact && row.natural(0) == Fields.NOT_NATURAL && isSecondHeader(row)) {
                findings.skippedLines++;
                continue;
            }
            String misfit = layout.misfit(row.count());
            if (misfit != null) {
                throw layout.refusal(
                        findings,
                        "line " + row.line() + ", " + quote(lines.text()) + ", " + misfit,
                        "put quotes round a label that holds the separator, and write a node with no edge as a self-loop; "
                                + TableLayout.ADVICE);
            }
            int source = code(row, layout.ends.source(), bipartite ? "L" : "");
            int target = code(row, layout.ends.target(), bipartite ? "R" : "");
            values.addEdge(row, source, target);
            if (mayBePlain && source >= 0 && target >= 0) {
                plainRows.consume();
            }
        }
        values.finish();
        return this;
    }

    /** Adds the nodes in the first column of another table, which lists those that have no edge too. */
    public EdgeTable listNodes(LineReader list) throws IOException {
        TableRows nodes = new TableRows(list, new ReadSettings());
        Fields row = new Fields(list, nodes.likeliestSeparator());
        nodeList = list.findings().name;
        findings.note("the nodes are listed in " + quote(nodeList));
        for (boolean first = true; nodes.next(row); first = false) {
            if (!first || !row.text(0).matches("(?i)|id|index|node|name|label|\\w+_?id")) {
                collector.addNode(code(row, 0, ""));
                listedNodes++;
            }
        }
        return this;
    }

    public CsrGraph build() {
        if (collector.isEmpty()) {
            throw findings.error("the file has no edges, only " + findings.skippedLines
                    + " blank, comment or header lines; if its labels start with # or %, give --comments none");
        }
        boolean checksLabels = !exact && !settings.textLabels;
        if (checksLabels) {
            labelChecks.respell();
        }
        CsrGraph graph = collector.build();

        if (!nodeList.isEmpty() && listedNodes != graph.nodeCount()) {
            throw findings.error(
                    nodeList + " lists " + listedNodes + " nodes, but with the ends of the edges there are "
                            + graph.nodeCount() + "; to read the edges alone, copy them to a file of their own");
        }
        if (checksLabels) {
            labelChecks.refuseStrayText(graph.labels(), layout);
            LabelChecks.refuseTwins(graph.labels(), findings);
        }
        if (!exact) {
            values.refuseZeros(graph);
        }
        if (!exact && settings.header == null && layout.heading.header() == null && !layout.data.isEmpty()) {
            new FirstRowChecks(layout, graph, findings).run();
        }
        return graph;
    }

    private void describeLayout(boolean bipartite) {
        if (findings.format != GraphFormat.KONECT) {
            findings.format =
                    layout.separator == ',' || layout.separator == ';' ? GraphFormat.CSV : GraphFormat.EDGE_LIST;
        }
        findings.note("columns " + (layout.ends.source() + 1) + " and " + (layout.ends.target() + 1) + ", separated by "
                + Fields.describe(layout.separator));
        SampleRow header = layout.heading.header();
        if (header != null) {
            findings.note("header " + (header.line() == 0 ? "in a comment" : "on line " + header.line()) + ": "
                    + quote(String.join(", ", header.cells())));
        }
        if (bipartite) {
            findings.note("bipartite: node i is labelled Li on the left and Ri on the right");
        }
    }

    /** Below the header of a CSV file, {@code #java,#py} is an edge. Elsewhere it could be a comment as well. */
    private boolean isTaggedRow(String line) {
        SampleRow header = layout.heading.header();
        int fields = line.split(
                        layout.separator == Fields.BLANKS ? "\\s+" : Pattern.quote(String.valueOf(layout.separator)),
                        -1)
                .length;
        if (layout.misfit(fields) != null
                || (header != null
                        && (header.line() == 0 ? line.equals(rows.lastComment) : lines.number() < header.line()))) {
            return false;
        }
        if (header != null && layout.separator != Fields.BLANKS) {
            return true;
        }
        throw lines.error(quote(line)
                + " could be an edge or a comment; give --comments none if it is an edge, or --comments '#%' if not");
    }

    /** Files that were joined end to end repeat their header. Any other header starts another table. */
    private boolean isSecondHeader(Fields row) {
        SampleRow header = layout.heading.header();
        if (header != null && row.text(0).equals(header.cell(0)) && row.texts().equals(header.cells())) {
            return true;
        }
        if (settings.header == null
                && row.startsWithAnyOf("sSfFoO")
                && ColumnNames.startsLikeSource(row.text(0))
                && ColumnNames.unmistakable(row.copy()) != null) {
            throw lines.error("another table seems to start here; give --skip-lines " + (row.line() - 1)
                    + " to read only that one, or --header or --no-header if this row is an edge");
        }
        return false;
    }

    private int code(Fields row, int column, String side) {
        long value = side.isEmpty() ? row.natural(column) : Fields.NOT_NATURAL;
        if (value != Fields.NOT_NATURAL) {
            return collector.code(value);
        }
        String text = row.text(column);
        String label = guarded && text.startsWith("'") ? text.substring(1) : text;
        String problem = label.isEmpty()
                ? "expected two labels, but column " + (column + 1) + " is empty in " + quote(lines.text())
                : LineReader.encodingProblem(label);
        for (int i = 0; i < label.length() && !row.isQuoted(column); i++) {
            if (label.charAt(i) < ' ' && label.charAt(i) != '\t') {
                problem = "the label " + quote(label) + " holds a control character";
            } else if (i == 0 && text.charAt(0) == '"' && text.indexOf('"', 1) < 0) {
                problem = "a quote is opened here and not closed";
            }
        }
        if (problem != null) {
            throw findings.error(row.line(), problem);
        }
        int code = collector.code(side.isEmpty() ? label : side + label);
        labelChecks.sawLine(row.line());
        return code;
    }
}
