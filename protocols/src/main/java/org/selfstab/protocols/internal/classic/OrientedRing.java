package org.selfstab.protocols.internal.classic;

import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** A ring's orientation, held in an input field. It leads from the first node to that node's lesser neighbour. */
record OrientedRing(Field predecessor) {
    static OrientedRing declare(Layout.Builder register) {
        return new OrientedRing(register.range("predecessor", 1));
    }

    /** Refuses any graph but one cycle. */
    static void check(String protocol, Graph graph) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (graph.degree(node) != 2) {
                throw new InputException(protocol + " runs only on a ring, where every node has degree 2, but node "
                        + graph.label(node) + " has degree " + graph.degree(node));
            }
        }
        if (graph.components().count() > 1) {
            throw new InputException(protocol + " runs only on one ring, but the graph is "
                    + graph.components().count() + " separate rings");
        }
    }

    /** The nodes in the order in which a token visits them. */
    static int[] tour(Graph graph) {
        int[] tour = new int[graph.nodeCount()];
        tour[1] = graph.neighbor(0, 0);
        for (int place = 2; place < tour.length; place++) {
            int first = graph.neighbor(tour[place - 1], 0);
            tour[place] = first == tour[place - 2] ? graph.neighbor(tour[place - 1], 1) : first;
        }
        return tour;
    }

    void orient(Draft draft) {
        int[] tour = tour(draft.graph());
        int previous = tour[tour.length - 1];
        for (int node : tour) {
            draft.set(node, predecessor, draft.graph().neighbor(node, 0) == previous ? 0 : 1);
            previous = node;
        }
    }

    /** A field of the predecessor's register. */
    long behind(Neighborhood v, Field field) {
        return v.get((int) v.get(predecessor), field);
    }
}
