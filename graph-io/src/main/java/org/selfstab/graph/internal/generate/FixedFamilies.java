package org.selfstab.graph.internal.generate;

import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.WholeRows;
import org.selfstab.graph.internal.build.LowerRows;

/** The families that need no seed. */
final class FixedFamilies {
    private FixedFamilies() {}

    /** Joins each of the first {@code left} nodes to each of the others. */
    static CsrGraph bipartite(String spec, long left, long right) {
        return LowerRows.generate(
                spec, left + right, left * right, (rows, node) -> rows.addRange(0, node < left ? 0 : left));
    }

    /** A clique, a path and another clique, in a row: with sizes of 0, a lollipop or a complete graph. */
    static CsrGraph cliquesAndPath(String spec, long first, long path, long second) {
        long bridges = path + Math.min(1, second);
        long edges = first * (first - 1) / 2 + bridges + second * (second - 1) / 2;
        return LowerRows.generate(spec, first + path + second, edges, (rows, node) -> {
            rows.addRange(node < first ? 0 : Math.min(node - 1, first + path), node);
        });
    }

    /** Joins numbers that differ in one bit. Clearing high bits first, then setting low ones, gives ascending rows. */
    static CsrGraph hypercube(String spec, long dimension) {
        int nodes = GraphLimits.powerOfTwoNodes(spec, dimension);
        WholeRows rows = new WholeRows(spec, nodes, nodes * dimension / 2);
        for (int node = 0; node < nodes; node++) {
            for (int ones = node; ones != 0; ones ^= Integer.highestOneBit(ones)) {
                rows.add(node ^ Integer.highestOneBit(ones));
            }
            for (int zeros = ~node & nodes - 1; zeros != 0; zeros &= zeros - 1) {
                rows.add(node | Integer.lowestOneBit(zeros));
            }
            rows.nextNode();
        }
        return rows.build(Labels.range(0, nodes));
    }

    /** A grid or torus, or with height 1 a path or ring. A side shorter than 3 has nothing new to wrap round to. */
    static CsrGraph lattice(String spec, long width, long height, boolean wraps) {
        boolean wrapsRows = wraps && width > 2;
        boolean wrapsColumns = wraps && height > 2;
        long edges = (wrapsRows ? width : width - 1) * height + (wrapsColumns ? height : height - 1) * width;
        return LowerRows.generate(spec, width * height, edges, (rows, node) -> {
            int y = node / (int) width;
            int x = node % (int) width;
            if (wrapsColumns && y == height - 1) {
                rows.add(x);
            }
            if (y > 0) {
                rows.add(node - (int) width);
            }
            if (wrapsRows && x == width - 1) {
                rows.add(node - x);
            }
            if (x > 0) {
                rows.add(node - 1);
            }
        });
    }
}
