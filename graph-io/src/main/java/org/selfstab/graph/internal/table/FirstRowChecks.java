package org.selfstab.graph.internal.table;

import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.LabelOrder;
import org.selfstab.internal.io.Findings;

/** Looks, once the graph is known, for signs that the first row of a table without a header is no edge. */
record FirstRowChecks(TableLayout layout, CsrGraph graph, Findings findings) {
    void run() {
        SampleRow first = layout.data.get(0);
        String advice = "give --header if it names the columns, or --no-header if it is an edge";
        if (looksLikeCounts(first)) {
            throw layout.refusal(
                    findings,
                    "the first row could be the counts of nodes and edges",
                    "give --skip-lines " + first.line() + " if it is, or --no-header if it is an edge");
        }
        if (looksLikeColumnNumbers(first)) {
            throw layout.refusal(findings, "the first row is also how pandas heads unnamed columns", advice);
        }
        String ends = first.cell(layout.ends.source()) + " " + first.cell(layout.ends.target());
        boolean lettered = ends.equalsIgnoreCase("a b")
                && layout.column(layout.ends.source()).allMatch(label -> label.length() == 1);
        if (!lettered
                && !first.isNumber(layout.ends.source())
                && !first.isNumber(layout.ends.target())
                && standsApart(first)) {
            throw layout.refusal(findings, "the first row could be a header, since no other edge touches it", advice);
        }
    }

    /** Tells whether the row is "n m", or a matrix's "n n m", for the rest of the file. */
    private boolean looksLikeCounts(SampleRow row) {
        boolean sizeLine = row.width() == 3 && row.cell(0).equals(row.cell(1));
        if ((row.width() != 2 && !sizeLine) || !row.cells().stream().allMatch(LabelOrder::isPlainLong)) {
            return false;
        }
        long nodes = Long.parseLong(row.cell(0));
        long edges = Long.parseLong(row.cell(row.width() - 1));
        boolean isLoop = row.cell(0).equals(row.cell(1));
        boolean nodesAreNoNode = degree(row.cell(0)) == (isLoop ? 0 : 1);
        boolean edgesAreNoNode = !isLoop && degree(row.cell(1)) == 1;
        int otherNodes = graph.nodeCount() - (nodesAreNoNode ? 1 : 0) - (edgesAreNoNode ? 1 : 0);
        long otherRows = findings.edgeRecords - 1;
        boolean edgesMatch = edges == otherRows || 2 * edges == otherRows;
        // Isolated nodes are never seen, so the count of nodes may just be the bound of their numbers.
        boolean nodesMatch = nodes == otherNodes || (nodes > otherNodes && boundsOtherLabels(row));
        return otherRows > 1
                && nodesMatch
                && (edgesMatch
                        || (isLoop && nodes == otherNodes)
                        || (edgesAreNoNode && (nodesAreNoNode || edges > nodes + 1)));
    }

    private boolean boundsOtherLabels(SampleRow row) {
        int greatest = graph.nodeCount() - 1;
        if (greatest > 0 && graph.label(greatest).equals(row.cell(1))) {
            greatest--;
        }
        return LabelOrder.compare(graph.label(greatest), row.cell(0)) <= 0;
    }

    /**
     * Edges that start with 0,1 go on with nodes near those, whether they are sorted or numbered as they appear. A path or a
     * tree often starts with a leaf called 0, so there the row must stand apart as well.
     */
    private boolean looksLikeColumnNumbers(SampleRow row) {
        if (layout.separator != ',' || row.line() != 1 || !row.countsColumns() || layout.data.size() < 2) {
            return false;
        }
        SampleRow next = layout.data.get(1);
        boolean followsOn = next.cell(0).matches("[0-3]") || next.cell(1).matches("[0-3]");
        return !followsOn || (degree("0") == 1 && (standsApart(row) || graph.edgeCount() >= graph.nodeCount()));
    }

    private boolean standsApart(SampleRow row) {
        return degree(row.cell(layout.ends.source())) == 1
                && degree(row.cell(layout.ends.target())) == 1
                && graph.edgeCount() > 1;
    }

    private int degree(String label) {
        int node = graph.indexOf(label);
        return node < 0 ? -1 : graph.degree(node);
    }
}
