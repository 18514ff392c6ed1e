package org.selfstab.compiler.internal.observe;

import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.graph.Graph;

/** The node that the user has named, by an option's label or as the graph's root. */
final class NamedNode extends Table {
    private final long place;

    NamedNode(Graph graph, Op op) {
        super(op);
        if (op.value == 1) {
            place = graph.attributes().rootCrashed() ? 1 : 0;
        } else {
            place = 1L
                    + (op.data instanceof String label
                            ? graph.indexOf(label)
                            : graph.attributes().root());
        }
    }

    @Override
    public long at(int node, long unused) {
        return place;
    }
}
