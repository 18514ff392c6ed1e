package org.selfstab.scheduler.internal;

import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;

/**
 * Picks an independent set of the enabled nodes, as one round of Luby's algorithm does: a node wins if its random priority
 * is above those of its enabled neighbours. A stream never repeats a value, so there are no ties. The nodes of a batch are
 * compared with one neighbour each in turn, in a loop whose cache misses overlap since no branch depends on them.
 */
final class LocallyCentral implements Chooser {
    private static final int BATCH = 256;

    private final CsrGraph graph;
    private final long draws;
    private final int[] nodes = new int[BATCH];

    /** For each node of the batch, its priority, the arc to its next neighbour, and the end of its row, which only a winner reaches. */
    private final long[] priorities = new long[BATCH];

    private final long[] arcs = new long[BATCH];
    private final long[] ends = new long[BATCH];

    /** The places of those that have neither won nor lost, and their next neighbours. */
    private final int[] undecided = new int[BATCH];

    private final int[] neighbors = new int[BATCH];

    LocallyCentral(CsrGraph graph, long draws) {
        this.graph = graph;
        this.draws = draws;
    }

    @Override
    public void choose(Step step) {
        long stream = Draws.at(draws, step.number());
        for (int next = step.nextEnabled(0); next >= 0; ) {
            int count = 0;
            for (; count < BATCH && next >= 0; next = step.nextEnabled(next + 1)) {
                nodes[count++] = next;
            }
            int left = beginBatch(count, stream);
            while (left > 0) {
                left = compareWithNext(left, step, stream);
            }
            for (int i = 0; i < count; i++) {
                if (arcs[i] == ends[i]) {
                    step.pick(nodes[i]);
                }
            }
        }
    }

    private int beginBatch(int count, long stream) {
        int left = 0;
        for (int i = 0; i < count; i++) {
            priorities[i] = Draws.at(stream, nodes[i]);
            arcs[i] = graph.firstArc(nodes[i]);
            ends[i] = graph.firstArc(nodes[i] + 1);
            undecided[left] = i;
            left += arcs[i] < ends[i] ? 1 : 0;
        }
        return left;
    }

    private int compareWithNext(int count, Step step, long stream) {
        for (int k = 0; k < count; k++) {
            neighbors[k] = graph.target(arcs[undecided[k]]);
        }
        int left = 0;
        for (int k = 0; k < count; k++) {
            int i = undecided[k];
            int survives = 1
                    ^ (step.isEnabled(neighbors[k]) ? 1 : 0) & (Draws.at(stream, neighbors[k]) > priorities[i] ? 1 : 0);
            arcs[i] += survives;
            undecided[left] = i;
            left += survives & (int) (arcs[i] - ends[i] >>> 63);
        }
        return left;
    }
}
