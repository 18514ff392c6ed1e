package org.selfstab.graph.internal.generate;

import org.selfstab.graph.internal.CsrGraph;

/** The families that need no seed. */
final class FixedFamilies {
    private FixedFamilies() {}

    static CsrGraph star(String spec, long nodes) {
        LowerRows rows = new LowerRows(spec, nodes, nodes - 1);
        rows.nextNode();
        for (int node = 1; node < nodes; node++) {
            rows.add(0);
            rows.nextNode();
        }
        return rows.build();
    }

    static CsrGraph complete(String spec, long nodes) {
        LowerRows rows = new LowerRows(spec, nodes, nodes * (nodes - 1) / 2);
        for (int node = 0; node < nodes; node++) {
            for (int other = 0; other < node; other++) {
                rows.add(other);
            }
            rows.nextNode();
        }
        return rows.build();
    }

    /** A grid or torus, or with height 1 a path or ring. A side shorter than 3 has nothing new to wrap round to. */
    static CsrGraph lattice(String spec, long width, long height, boolean wraps) {
        boolean wrapsRows = wraps && width > 2;
        boolean wrapsColumns = wraps && height > 2;
        long edges = (wrapsRows ? width : width - 1) * height + (wrapsColumns ? height : height - 1) * width;
        LowerRows rows = new LowerRows(spec, width * height, edges);
        int node = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++, node++) {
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
                rows.nextNode();
            }
        }
        return rows.build();
    }
}
