package org.selfstab.protocol.internal;

import java.util.BitSet;
import org.selfstab.graph.Components;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;

/** One root for each component: the node that is marked, or else the first. */
public final class Roots {
    private Roots() {}

    public static BitSet of(Graph graph) {
        Components components = graph.components();
        int marked = Math.max(0, graph.attributes().root());
        BitSet roots = new BitSet();
        for (int node = 0, next = 0; next < components.count(); node++) {
            if (components.of(node) == next) {
                roots.set(next == components.of(marked) ? marked : node);
                next++;
            }
        }
        return roots;
    }

    /** Refuses a program that has a root, if the graph's file seems to mean one and does not say which. */
    public static void requireKnown(Graph graph, Program program) {
        if (CsrGraph.of(graph).attributes().rootInDoubt && program.givens().contains(Given.ROOT)) {
            throw new InputException(
                    "the graph's nodes differ in their algo, but no single one has 'root' in it; name the root with --root");
        }
    }
}
