package org.selfstab.protocols.internal.setup;

import java.util.Arrays;
import org.selfstab.compiler.internal.Definitions;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;

/** A field that names a neighbour by its colour, and holds 0 at a root. Under a distance-2 colouring it names at most one. */
public record ColorPointer(Field color, Field field) {
    /** The parent of a root, or of a node whose pointer names nobody. */
    static final int NONE = -1;

    private static final int UNVISITED = -2;

    /** Each node's parent, and an order in which every node comes after its own. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Forest(int[] parents, int[] topDown) {}

    static ColorPointer parent(Definitions file) {
        return new ColorPointer(file.field("color"), file.field("parent"));
    }

    /** Writes a breadth-first tree of each component, from its least node. */
    static Forest plant(Definitions file, Draft draft) {
        Graph graph = draft.graph();
        int[] parents = new int[graph.nodeCount()];
        int[] queue = new int[parents.length];
        Arrays.fill(parents, UNVISITED);
        for (int root = 0, head = 0, tail = 0; root < parents.length; root++) {
            if (parents[root] == UNVISITED) {
                parents[root] = NONE;
                queue[tail++] = root;
            }
            while (head < tail) {
                int node = queue[head++];
                for (int port = 0; port < graph.degree(node); port++) {
                    int child = graph.neighbor(node, port);
                    if (parents[child] == UNVISITED) {
                        parents[child] = node;
                        queue[tail++] = child;
                    }
                }
            }
        }
        parent(file).write(draft, parents);
        return new Forest(parents, queue);
    }

    /** Points every node at its parent. The colours must be in place. */
    void write(Draft draft, int[] parents) {
        for (int node = 0; node < parents.length; node++) {
            draft.set(node, field, parents[node] == NONE ? 0 : draft.get(parents[node], color));
        }
    }

    /** The neighbour that a node names, or {@link #NONE}. */
    public int target(Configuration configuration, int node) {
        long wanted = configuration.get(node, field);
        int port = wanted == 0 ? -1 : configuration.around(node).portOf(color, wanted);
        return port < 0 ? NONE : configuration.graph().neighbor(node, port);
    }

    /**
     * Makes a root of one node in each cycle. The colouring must be proper.
     *
     * @param keepsPairs whether two nodes may point at each other, as they do while ST turns an edge round
     */
    void cutCycles(Draft draft, boolean keepsPairs) {
        int[] parents = new int[draft.graph().nodeCount()];
        Arrays.setAll(parents, node -> target(draft, node));
        int[] reachedFrom = new int[parents.length];
        Arrays.fill(reachedFrom, UNVISITED);
        for (int start = 0; start < parents.length; start++) {
            int top = start;
            for (; top != NONE && reachedFrom[top] == UNVISITED; top = parents[top]) {
                reachedFrom[top] = start;
            }
            if (top != NONE && reachedFrom[top] == start && !(keepsPairs && parents[parents[top]] == top)) {
                draft.set(top, field, 0);
            }
        }
    }
}
