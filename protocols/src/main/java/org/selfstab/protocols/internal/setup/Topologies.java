package org.selfstab.protocols.internal.setup;

import static org.selfstab.internal.UserText.quote;

import java.util.stream.IntStream;
import org.selfstab.compiler.internal.Definitions;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.internal.Ring;
import org.selfstab.store.Field;

/** The kinds of graph that the classics need, and the starts that follow their shape. */
final class Topologies {
    private Topologies() {}

    static void checkForest(Graph graph) {
        if (graph.edgeCount() != graph.nodeCount() - graph.components().count()) {
            throw new InputException("the protocol runs only on a tree or a forest, but the graph has a cycle");
        }
    }

    static void checkWeights(Graph graph) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int port = 0; port < graph.degree(node); port++) {
                if (graph.attributes().weight(node, port) == 0) {
                    throw new InputException(
                            "the protocol needs positive weights, but the edge from " + quote(graph.label(node))
                                    + " to " + quote(graph.label(graph.neighbor(node, port))) + " weighs 0");
                }
            }
        }
    }

    static void checkOddRing(Graph graph) {
        Ring.check(graph);
        if (graph.nodeCount() % 2 == 0) {
            throw new InputException("the protocol needs an odd number of nodes, not " + graph.nodeCount()
                    + ": an even ring always has an even number of tokens");
        }
    }

    /** Alternates the field {@code bit} round an odd ring, which leaves one of Herman's tokens, at the first node. */
    static void alternate(Definitions file, Draft draft) {
        Field bit = file.field("bit");
        for (int place = 0, node = 0; place < draft.graph().nodeCount(); place++) {
            draft.set(node, bit, place % 2);
            node = draft.graph().neighbor(node, draft.around(node).successor());
        }
    }

    /** A chain is a path, or a ring that is cut behind its root. The root is at the bottom. */
    static void checkChain(Graph graph) {
        if (graph.nodeCount() < 2 || graph.maxDegree() > 2 || graph.components().count() > 1) {
            throw new InputException("the protocol runs only on one path or ring, of 2 nodes or more");
        }
        int root = graph.attributes().root();
        if (root >= 0 && root != bottom(graph)) {
            throw new InputException("the protocol needs its root at an end of the path, and node "
                    + quote(graph.label(root)) + " is not one");
        }
    }

    /** The root if it can be, or else the first end of a path or the first node of a ring. */
    private static int bottom(Graph graph) {
        int root = Math.max(0, graph.attributes().root());
        IntStream candidates = IntStream.concat(IntStream.of(root), IntStream.range(0, graph.nodeCount()));
        return candidates.filter(node -> graph.degree(node) == 1).findFirst().orElse(root);
    }

    /** Writes a chain as the pointers {@code below} and {@code above}. */
    static void linkChain(Definitions file, Draft draft) {
        Field below = file.field("below");
        Field above = file.field("above");
        Graph graph = draft.graph();
        int node = bottom(graph);
        int up = graph.degree(node) == 2 && graph.neighbor(node, 1) < graph.neighbor(node, 0) ? 1 : 0;
        draft.set(node, below, 0);
        for (int left = graph.nodeCount() - 1; left > 0; left--) {
            int down = graph.backPort(node, up);
            draft.set(node, above, up + 1L);
            node = graph.neighbor(node, up);
            draft.set(node, below, down + 1L);
            up = 1 - down;
        }
        draft.set(node, above, 0);
    }
}
