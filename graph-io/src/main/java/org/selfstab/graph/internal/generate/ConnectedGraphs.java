package org.selfstab.graph.internal.generate;

import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.build.LowerRows;

/**
 * Every connected graph of a few nodes, once up to isomorphism, with the fewest edges first.
 *
 * <p>A graph is a row of bits for each node, or a code: the lower triangle of those rows in one long. Campaign folders
 * name a graph by its place here, so neither the order nor the numbering of nodes may change.
 */
final class ConnectedGraphs {
    private static final int MAX_NODES = 8;

    private static final Map<Integer, long[]> CODES = new ConcurrentHashMap<>();

    private ConnectedGraphs() {}

    static int count(String spec, long nodes) {
        return codes(spec, nodes).length;
    }

    /** The graph at a place, counting from 1. */
    static CsrGraph get(String spec, long nodes, long place) {
        long[] codes = codes(spec, nodes);
        if (place < 1 || place > codes.length) {
            throw new InputException(spec + ": K must be from 1 to " + codes.length);
        }
        int[] rows = rows(codes[(int) place - 1], (int) nodes);
        return LowerRows.generate(spec, nodes, nodes, (lower, node) -> {
            IntStream.range(0, node)
                    .filter(other -> (rows[node] >> other & 1) != 0)
                    .forEach(lower::add);
        });
    }

    private static long[] codes(String spec, long nodes) {
        if (nodes < 1 || nodes > MAX_NODES) {
            String advice =
                    ", as 9 nodes already have 261,080 connected graphs; choose some with nauty's geng, and give its graph6 file";
            throw new InputException(spec + ": N must be from 1 to " + MAX_NODES + (nodes < 1 ? "" : advice));
        }
        return CODES.computeIfAbsent((int) nodes, ConnectedGraphs::enumerate);
    }

    private static long[] enumerate(int nodes) {
        long[] codes = allGraphs(nodes)
                .longStream()
                .filter(code -> isConnected(rows(code, nodes)))
                .toArray();
        LongArrays.mergeSort(
                codes,
                (a, b) -> Long.bitCount(a) != Long.bitCount(b)
                        ? Long.bitCount(a) - Long.bitCount(b)
                        : Long.compare(b, a));
        return codes;
    }

    /** Each graph, connected or not, is a smaller one and a node of least degree. */
    private static LongSet allGraphs(int nodes) {
        if (nodes == 1) {
            return LongSet.of(0);
        }
        LongSet codes = new LongOpenHashSet();
        int last = nodes - 1;
        int[] rows = new int[nodes];
        for (long code : allGraphs(last).toLongArray()) {
            int[] smaller = rows(code, last);
            for (int neighbors = 0; neighbors < 1 << last; neighbors++) {
                int leastDegree = nodes;
                for (int node = 0; node < last; node++) {
                    rows[node] = smaller[node] | (neighbors >> node & 1) << last;
                    leastDegree = Math.min(leastDegree, Integer.bitCount(rows[node]));
                }
                rows[last] = neighbors;
                if (Integer.bitCount(neighbors) <= leastDegree) {
                    codes.add(canonicalCode(rows, new int[nodes], (1 << nodes) - 1, 0));
                }
            }
        }
        return codes;
    }

    /**
     * The greatest code among the orders that always go on with a node of the greatest {@link #rank}. Isomorphic graphs
     * have the same such orders, and so the same code.
     *
     * @param links each node's edges to the nodes that are placed, the first of them as the highest bit
     */
    private static long canonicalCode(int[] rows, int[] links, int unplaced, long code) {
        int best = 0;
        for (int rest = unplaced; rest != 0; rest &= rest - 1) {
            best = Math.max(best, rank(rows, links, Integer.numberOfTrailingZeros(rest)));
        }
        int placed = rows.length - Integer.bitCount(unplaced);
        long greatest = code;
        for (int rest = unplaced; rest != 0; rest &= rest - 1) {
            int node = Integer.numberOfTrailingZeros(rest);
            if (rank(rows, links, node) == best && !hasTwin(rows, node, unplaced & ~rest)) {
                int[] next = new int[rows.length];
                Arrays.setAll(next, other -> links[other] << 1 | (rows[other] >> node & 1));
                long longer = code << placed | links[node];
                greatest = Math.max(greatest, canonicalCode(rows, next, unplaced & ~(1 << node), longer));
            }
        }
        return greatest;
    }

    private static int rank(int[] rows, int[] links, int node) {
        return links[node] * MAX_NODES + Integer.bitCount(rows[node]);
    }

    /** Two nodes with the same other neighbours lead to the same codes. */
    private static boolean hasTwin(int[] rows, int node, int among) {
        for (int rest = among; rest != 0; rest &= rest - 1) {
            int other = Integer.numberOfTrailingZeros(rest);
            if (((rows[node] ^ rows[other]) & ~(1 << node | 1 << other)) == 0) {
                return true;
            }
        }
        return false;
    }

    private static int[] rows(long code, int nodes) {
        int[] rows = new int[nodes];
        int bit = nodes * (nodes - 1) / 2;
        for (int node = 1; node < nodes; node++) {
            for (int other = 0; other < node; other++) {
                int joined = (int) (code >> --bit & 1);
                rows[node] |= joined << other;
                rows[other] |= joined << node;
            }
        }
        return rows;
    }

    /** A canonical order is breadth first, so only the first node of a component has no earlier neighbour. */
    private static boolean isConnected(int[] rows) {
        return IntStream.range(1, rows.length).allMatch(node -> Integer.numberOfTrailingZeros(rows[node]) < node);
    }
}
