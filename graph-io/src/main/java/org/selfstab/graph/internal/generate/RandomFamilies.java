package org.selfstab.graph.internal.generate;

import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.build.EdgeBuffer;
import org.selfstab.graph.internal.build.LowerRows;
import org.selfstab.internal.SeededRandom;

/** The seeded families. Snapshots name a graph by its generator and seed, so what a seed gives must never change. */
final class RandomFamilies {
    /** Graph500's quadrant probabilities 0.57, 0.19, 0.19 and 0.05, summed, in hundredths. */
    private static final int TOP_LEFT = 57;

    private static final int TOP_RIGHT = 76;
    private static final int BOTTOM_LEFT = 95;

    private RandomFamilies() {}

    /** A random recursive tree: each node hangs from a uniformly chosen lesser one. */
    static CsrGraph tree(String spec, long nodes, SeededRandom random) {
        LowerRows rows = LowerRows.of(spec, nodes, nodes - 1);
        rows.nextNode();
        for (int node = 1; node < nodes; node++) {
            rows.add(random.nextInt(node));
            rows.nextNode();
        }
        return rows.build();
    }

    /**
     * Barabási and Albert's preferential attachment, from a clique of {@code links + 1} nodes. A uniform end of a
     * uniform edge is a node drawn in proportion to its degree (Batagelj and Brandes).
     */
    static CsrGraph preferentialAttachment(String spec, long nodes, long links, SeededRandom random) {
        if (links < 1 || links >= nodes) {
            throw new InputException(spec + ": K must be at least 1, and less than N");
        }
        long clique = links + 1;
        long cliqueEdges = clique * (clique - 1) / 2;
        LowerRows rows = LowerRows.of(spec, nodes, cliqueEdges + (nodes - clique) * links);
        for (int node = 0; node < clique; node++) {
            rows.addRange(0, node);
            rows.nextNode();
        }
        int k = (int) links;
        int[] drawn = new int[k];
        long[] taken = new long[(int) (nodes / Long.SIZE) + 1];
        long edges = cliqueEdges;
        for (int node = k + 1; node < nodes; node++, edges += k) {
            // Drawing all first lets the cache misses overlap.
            for (int i = 0; i < k; i++) {
                drawn[i] = drawByDegree(rows, k, edges, random);
            }
            for (int i = 0; i < k; i++) {
                while ((taken[drawn[i] >>> 6] & (1L << drawn[i])) != 0) {
                    drawn[i] = drawByDegree(rows, k, edges, random);
                }
                taken[drawn[i] >>> 6] |= 1L << drawn[i];
                rows.add(drawn[i]);
            }
            for (int neighbor : drawn) {
                taken[neighbor >>> 6] = 0;
            }
            rows.nextNode();
        }
        return rows.build();
    }

    private static int drawByDegree(LowerRows rows, int k, long edges, SeededRandom random) {
        long end = random.nextLong(2 * edges);
        // Every node arrives with k edge ends, which need no table; the rest are the lesser ends of later edges.
        long cliqueEdges = k * (k + 1L) / 2;
        long arrivalEnds = edges + cliqueEdges;
        return end < arrivalEnds ? (int) (end / k) : rows.lesserEnd(end - arrivalEnds + cliqueEdges);
    }

    /** Erdős and Rényi's G(n, m): a uniform choice of exactly this many edges. */
    static CsrGraph uniform(String spec, long nodes, long edges, SeededRandom random) {
        long pairs = nodes * (nodes - 1) / 2;
        if (edges > pairs) {
            throw new InputException(spec + ": " + nodes + " nodes have room for at most " + pairs + " edges");
        }
        GraphLimits.checkGraph(spec, nodes, edges);
        // Drawing at most half of all pairs keeps repeats below one in two.
        boolean drawsGaps = edges > pairs / 2;
        long count = drawsGaps ? pairs - edges : edges;
        EdgeSet drawn = new EdgeSet(spec, (int) nodes, count);
        while (drawn.size() < count) {
            int a = random.nextInt((int) nodes);
            int b = random.nextInt((int) nodes - 1);
            drawn.add(a, b < a ? b : b + 1);
        }
        return drawsGaps ? drawn.complement() : drawn.graph();
    }

    /** R-MAT (Chakrabarti, Zhan and Faloutsos): {@code edgeFactor} draws a node, less self-loops and repeats. */
    static CsrGraph recursiveMatrix(String spec, long scale, long edgeFactor, SeededRandom random) {
        int nodes = GraphLimits.powerOfTwoNodes(spec, scale);
        long draws = nodes * edgeFactor;
        GraphLimits.checkGraph(spec, nodes, draws);
        EdgeBuffer edges = new EdgeBuffer();
        for (long draw = 0; draw < draws; draw++) {
            int row = 0;
            int column = 0;
            for (int level = 0; level < scale; level++) {
                int choice = random.nextInt(100);
                int bottom = atLeast(choice, TOP_RIGHT);
                row = 2 * row + bottom;
                column = 2 * column + (atLeast(choice, TOP_LEFT) ^ bottom ^ atLeast(choice, BOTTOM_LEFT));
            }
            edges.add(row, column);
        }
        return edges.build(Labels.range(0, nodes));
    }

    /** Returns 1 or 0 with no branch, since a random one would be mispredicted. */
    private static int atLeast(int value, int threshold) {
        return (threshold - 1 - value) >>> 31;
    }
}
