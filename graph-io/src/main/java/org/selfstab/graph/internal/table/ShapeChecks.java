package org.selfstab.graph.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.LabelOrder;
import org.selfstab.graph.internal.io.Findings;
import org.selfstab.graph.internal.io.ReadSettings;
import org.selfstab.graph.internal.table.ColumnNames.Pair;

/** Looks, once a table has been read as edges, for signs that it meant something else. */
final class ShapeChecks {
    private static final int ROWS_FOR_A_PATTERN = 3;

    private final Table table;
    private final Heading heading;
    private final List<Row> data;
    private final CsrGraph graph;
    private final ReadSettings settings;
    private final Findings findings;

    ShapeChecks(Table table, CsrGraph graph, ReadSettings settings, Findings findings) {
        this.table = table;
        this.heading = table.heading();
        this.data = heading.data();
        this.graph = graph;
        this.settings = settings;
        this.findings = findings;
    }

    void run() {
        if (settings.commentMarks == null && table.firstTagLine() > 0) {
            checkTaggedEdges();
        }
        if (data.isEmpty()) {
            return;
        }
        if (settings.header == null && settings.columns == null) {
            checkFirstRow();
        }
        if (settings.columns == null) {
            checkMatrix();
            checkRowNumbers();
            checkRaggedRows();
        }
    }

    private boolean hasTextLabels() {
        return !LabelOrder.isInteger(graph.label(graph.nodeCount() - 1));
    }

    private void checkTaggedEdges() {
        if (!hasTextLabels()) {
            return;
        }
        String advice = "; give --comments none if it is an edge, or --comments '#%' if it is a comment";
        if (IntStream.range(0, graph.nodeCount())
                .anyMatch(node -> "#%".indexOf(graph.label(node).charAt(0)) >= 0)) {
            throw findings.error(
                    table.firstTagLine(), "this line starts like a comment, but so do some labels" + advice);
        }
        findings.warn(table.firstTagLine(), "this line was skipped as a comment" + advice);
    }

    private void checkFirstRow() {
        Row header = heading.header();
        if (header != null) {
            boolean known = ColumnNames.unmistakable(header) != null || ColumnNames.usual(header) != null;
            boolean namesNode = hasTextLabels() && header.cells().stream().anyMatch(cell -> graph.indexOf(cell) >= 0);
            if (namesNode || (!known && table.separator() == Fields.BLANKS && !header.startsQuoted())) {
                findings.warn(
                        header.line(),
                        quote(header) + " was skipped as a header; --header confirms that, and"
                                + " --no-header reads it as an edge");
            }
            return;
        }
        Row first = data.get(0);
        if (looksLikeCounts(first)) {
            findings.warn(
                    first.line(),
                    quote(first) + " was read as an edge, but looks like the counts of nodes and edges;"
                            + " --skip-lines " + first.line()
                            + " skips it, and --no-header confirms that it is an edge");
        } else if (!first.isNumber(0)
                && !first.isNumber(1)
                && isLeaf(first.cell(0))
                && isLeaf(first.cell(1))
                && graph.edgeCount() > 1) {
            findings.warn(
                    first.line(),
                    quote(first) + " was read as an edge, but no other edge touches it; give --header"
                            + " if it names the columns, or --no-header if it does not");
        }
    }

    /** Tells whether the row is "n m", or a matrix's "n n m", for the rest of the file. */
    private boolean looksLikeCounts(Row row) {
        boolean sizeLine = row.width() == 3 && row.cell(0).equals(row.cell(1));
        if ((row.width() != 2 && !sizeLine) || !row.cells().stream().allMatch(LabelOrder::isPlainLong)) {
            return false;
        }
        long nodes = Long.parseLong(row.cell(0));
        long edges = Long.parseLong(row.cell(row.width() - 1));
        boolean edgesAreNoNode = !sizeLine && isLeaf(row.cell(1));
        // A leaf in this row is a node that the rest of the file does not mention.
        int otherNodes = graph.nodeCount() - (isLeaf(row.cell(0)) ? 1 : 0) - (edgesAreNoNode ? 1 : 0);
        long otherRows = findings.edgeRecords - 1;
        boolean edgesMatch = edges == otherRows || 2 * edges == otherRows;
        return otherRows > 0
                && ((edgesMatch && nodes >= otherNodes)
                        || (nodes == otherNodes && edgesAreNoNode && edges > nodes + 1));
    }

    private boolean isLeaf(String label) {
        int node = graph.indexOf(label);
        return node >= 0 && graph.degree(node) == 1;
    }

    private void checkMatrix() {
        int width = data.get(0).width();
        int firstValue = heading.header() == null ? 0 : width - (int) Math.min(width, findings.edgeRecords);
        boolean square = firstValue <= 1 && width - firstValue == findings.edgeRecords && width > 2;
        if (square
                && data.stream()
                        .allMatch(row -> row.width() == width
                                && row.cells().stream()
                                        .skip(firstValue)
                                        .allMatch(cell -> cell.matches("[01](\\.0*)?(e\\+00)?")))) {
            throw findings.error("this looks like an adjacency matrix, not a list of edges; save it as Matrix Market,"
                    + " or give --columns 1,2 if each row is an edge");
        }
        if (findings.edgeRecords == 2 && width > 4 && data.stream().allMatch(ShapeChecks::isAllNumbers)) {
            findings.warn("there are only two rows, of " + width + " numbers; if each column is an edge, transpose the"
                    + " table, and if each row is, --columns 1,2 confirms that");
        }
    }

    /** A weighted path also counts up in its first column, but there the second column is one ahead. */
    private void checkRowNumbers() {
        Row header = heading.header();
        boolean named = header != null
                && header.width() >= data.get(0).width()
                && (ColumnNames.unmistakable(header) != null || ColumnNames.usual(header) != null);
        if (named || !heading.columns().equals(Pair.FIRST_TWO) || data.size() < ROWS_FOR_A_PATTERN) {
            return;
        }
        int start = data.get(0).cell(0).equals("0") ? 0 : 1;
        boolean path = true;
        for (int i = 0; i < data.size(); i++) {
            Row row = data.get(i);
            boolean thirdIsLikeSecond = LabelOrder.isInteger(row.cell(1)) == LabelOrder.isInteger(row.cell(2));
            if (row.width() < 3 || !row.cell(0).equals(Integer.toString(start + i)) || !thirdIsLikeSecond) {
                return;
            }
            path &= i == data.size() - 1 || row.cell(1).equals(Integer.toString(start + i + 1));
        }
        if (!path) {
            findings.warn("column 1 was read as labels, but looks like row numbers; give --columns 2,3 if it is, or"
                    + " --columns 1,2 if it is not");
        }
    }

    private void checkRaggedRows() {
        int narrowest = data.stream().mapToInt(Row::width).min().orElse(0);
        for (Row row : data) {
            boolean adjacencyList =
                    row.width() > narrowest + 1 && row.cells().stream().allMatch(LabelOrder::isInteger);
            boolean spaceInLabel = table.separator() == Fields.BLANKS
                    && row.width() > narrowest
                    && !row.isNumber(0)
                    && !row.isNumber(2)
                    && !row.cell(2).startsWith("{");
            if ((heading.header() == null && adjacencyList) || spaceInLabel) {
                findings.warn(
                        row.line(),
                        quote(row) + " has more fields than other rows, and only two were read"
                                + (spaceInLabel
                                        ? "; quote labels that hold spaces"
                                        : "; an adjacency list needs --format metis")
                                + ", or confirm the columns with --columns 1,2");
                return;
            }
        }
    }

    private static boolean isAllNumbers(Row row) {
        return row.cells().stream().allMatch(Numerals::isNumber);
    }

    private static String quote(Row row) {
        return Findings.quote(String.join(" ", row.cells()));
    }
}
