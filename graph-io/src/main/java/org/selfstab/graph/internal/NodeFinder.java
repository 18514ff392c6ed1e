package org.selfstab.graph.internal;

import static org.selfstab.internal.UserText.quote;

import java.util.HashMap;
import java.util.Map;
import org.selfstab.internal.io.Findings;

/** Finds a node by its label, or by the name that its file gives it beside the label. */
public final class NodeFinder {
    private static final int SHARED = -2;

    private final Map<String, Integer> byName = new HashMap<>();

    public NodeFinder(CsrGraph graph) {
        for (int node = 0; graph.attributes().hasNames() && node < graph.nodeCount(); node++) {
            byName.merge(graph.attributes().names.get(node), node, (one, other) -> SHARED);
        }
        byName.remove("");
    }

    /** Returns the only node with this name, or a negative number. */
    public int named(String name) {
        return byName.getOrDefault(name, -1);
    }

    /** Returns the node that {@code --root} means, and refuses a text that could mean two. */
    public static int root(CsrGraph graph, String text, Findings findings) {
        NodeFinder finder = new NodeFinder(graph);
        int labelled = graph.indexOf(text);
        int named = finder.named(text);
        if (labelled < 0 && named == -1) {
            labelled = text.startsWith("id:") ? graph.indexOf(text.substring("id:".length())) : -1;
            named = text.startsWith("name:") ? finder.named(text.substring("name:".length())) : -1;
        }
        String cause = "--root names " + quote(text) + ", which is ";
        if (named == SHARED) {
            throw findings.error(cause + "the name of several nodes; give the id of one, as in --root id:ID");
        }
        if (labelled >= 0 && named >= 0 && labelled != named) {
            throw findings.error(
                    cause + "one node's id and another's name; give --root id:" + text + " or --root name:" + text);
        }
        if (labelled < 0 && named < 0) {
            throw findings.error(cause + "no node"
                    + graph.attributes().damagedName().map("; "::concat).orElse(""));
        }
        return Math.max(labelled, named);
    }
}
