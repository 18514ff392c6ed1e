package org.selfstab.protocols.internal.compact;

import java.util.Arrays;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;

/** An observer's view of the parent pointers, as an array that gives each node's parent or {@link #NONE}. */
public final class Forest {
    /** The parent of a root, or of a node whose pointer names nobody. */
    public static final int NONE = -1;
    /** The depth of a node on a cycle or below one. */
    public static final int ROOTLESS = -2;

    private static final int UNVISITED = -3;

    private Forest() {}

    public static int[] parents(Configuration configuration, Pointers pointers) {
        int[] parents = new int[configuration.graph().nodeCount()];
        Arrays.setAll(parents, node -> pointers.parentOf(configuration, node));
        return parents;
    }

    /** Each node's hops from its root, or {@link #ROOTLESS}. */
    public static int[] depths(int[] parents) {
        int[] depths = new int[parents.length];
        Arrays.fill(depths, UNVISITED);
        for (int start = 0; start < parents.length; start++) {
            int length = 0;
            int top = start;
            for (; top != NONE && depths[top] == UNVISITED; top = parents[top]) {
                depths[top] = ROOTLESS;
                length++;
            }
            if (top == NONE || depths[top] != ROOTLESS) {
                int depth = (top == NONE ? -1 : depths[top]) + length;
                for (int node = start; node != top; node = parents[node]) {
                    depths[node] = depth--;
                }
            }
        }
        return depths;
    }

    /** Makes a root of one node in each cycle of at least {@code shortest} nodes, which is 2 or 3. The colouring must be proper. */
    public static void cutCycles(Draft draft, Pointers pointers, int shortest) {
        int[] parents = parents(draft, pointers);
        int[] reachedFrom = new int[parents.length];
        Arrays.fill(reachedFrom, UNVISITED);
        for (int start = 0; start < parents.length; start++) {
            int top = start;
            for (; top != NONE && reachedFrom[top] == UNVISITED; top = parents[top]) {
                reachedFrom[top] = start;
            }
            if (top != NONE && reachedFrom[top] == start && (shortest == 2 || parents[parents[top]] != top)) {
                draft.set(top, pointers.parent, 0);
            }
        }
    }

    /** A breadth-first tree of each component, from its least node. */
    public static int[] breadthFirst(Graph graph) {
        int[] parents = new int[graph.nodeCount()];
        int[] queue = new int[parents.length];
        Arrays.fill(parents, UNVISITED);
        int head = 0;
        int tail = 0;
        for (int root = 0; root < parents.length; root++) {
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
        return parents;
    }

    /** Points every node at its parent. The colours must be in place. */
    public static void write(Draft draft, Pointers pointers, int[] parents) {
        for (int node = 0; node < parents.length; node++) {
            draft.set(node, pointers.parent, parents[node] == NONE ? 0 : draft.get(parents[node], pointers.color));
        }
    }
}
