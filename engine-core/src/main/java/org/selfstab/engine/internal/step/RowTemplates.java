package org.selfstab.engine.internal.step;

import org.selfstab.graph.internal.CsrGraph;

/**
 * In a lattice, such as a ring or a grid, most rows of the adjacency are an earlier row with one number added to each entry. A
 * sweep that reads those few <em>templates</em> in their place keeps the whole graph in its cache.
 */
final class RowTemplates {
    /** Rows are compared in blocks of 2^SHIFT nodes. */
    private static final int SHIFT = 5;

    static final double BYTES_PER_NODE = (double) Integer.BYTES / (1 << SHIFT);

    /** More blocks than this would not stay in the cache. */
    private static final int MOST_TEMPLATES = 128;

    /** Has one block, which is its own template. */
    private static final RowTemplates NONE = new RowTemplates(new int[1], Integer.SIZE - 1);

    /** For each block, how many nodes before it its template lies. */
    private final int[] distances;

    private final int shift;

    private RowTemplates(int[] distances, int shift) {
        this.distances = distances;
        this.shift = shift;
    }

    static RowTemplates of(CsrGraph graph) {
        int blocks = graph.nodeCount() >>> SHIFT;
        int[] distances = new int[blocks + 1];
        int[] templates = new int[MOST_TEMPLATES];
        int count = 0;
        for (int block = 0; block < blocks; block++) {
            int first = block << SHIFT;
            int found = 0;
            while (found < count && !repeats(graph, templates[found], first)) {
                found++;
            }
            if (found == MOST_TEMPLATES) {
                return NONE;
            }
            int template = found < count ? templates[found] : first;
            count = Math.max(count, found + 1);
            // The next block is likely to repeat the same one.
            System.arraycopy(templates, 0, templates, 1, found);
            templates[0] = template;
            distances[block] = first - template;
        }
        return 2 * count < blocks ? new RowTemplates(distances, SHIFT) : NONE;
    }

    private static boolean repeats(CsrGraph graph, int template, int first) {
        long gap = graph.firstArc(first) - graph.firstArc(template);
        for (int i = 1; i <= 1 << SHIFT; i++) {
            if (graph.firstArc(first + i) - graph.firstArc(template + i) != gap) {
                return false;
            }
        }
        for (long arc = graph.firstArc(template), end = graph.firstArc(template + (1 << SHIFT)); arc < end; arc++) {
            if (graph.target(arc + gap) - graph.target(arc) != first - template) {
                return false;
            }
        }
        return true;
    }

    /** A node's neighbours are those of the node so many before it, each with this number added. */
    int distance(int node) {
        return distances[node >>> shift];
    }

    /** Whether a few templates serve the whole graph. */
    boolean isLattice() {
        return shift == SHIFT;
    }
}
