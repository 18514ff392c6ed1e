package org.selfstab.protocols.internal.printed;

import java.util.stream.IntStream;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * Identifiers as the paper has them, from 1 up, in an input field: if some node's identifier is 0, each gains 1. Where
 * an algorithm assumes a distance-2 colouring, they serve as the colours too.
 */
record PaperIds(Field id) {
    private static final int MAX_BITS = 62;

    static PaperIds declare(Layout.Builder register, Bounds bounds) {
        if (bounds.idBits() > MAX_BITS) {
            throw new InputException(
                    "the printed protocols take identifiers of at most " + MAX_BITS + " bits, not " + bounds.idBits());
        }
        return new PaperIds(register.range("identifier", 1L << bounds.idBits()));
    }

    long of(Neighborhood v) {
        return v.get(id);
    }

    long greatest() {
        return id.max().longValueExact();
    }

    void write(Draft draft) {
        Identifiers ids = draft.identifiers();
        long shift = IntStream.range(0, ids.count()).anyMatch(node -> ids.word(node, 0) == 0) ? 1 : 0;
        for (int node = 0; node < ids.count(); node++) {
            draft.set(node, id, ids.word(node, 0) + shift);
        }
    }

    /** Makes each value of a pointer field name a neighbour, or nobody. The identifiers must be written. */
    void confineToNeighbors(Draft draft, Field pointer) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            Neighborhood v = draft.around(node);
            long target = v.get(pointer);
            if (target != 0 && portOf(v, target) < 0) {
                int port = (int) (target % (v.degree() + 1));
                draft.set(node, pointer, port == v.degree() ? 0 : v.get(port, id));
            }
        }
    }

    /** The port of the neighbour with this identifier, or −1. */
    int portOf(Neighborhood v, long wanted) {
        for (int port = 0; port < v.degree(); port++) {
            if (v.get(port, id) == wanted) {
                return port;
            }
        }
        return -1;
    }

    /** Replaces 0 by 1 in a field whose domain, in the paper, begins at 1. */
    static void startAtOne(Draft draft, Field field) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, field, Math.max(1, draft.get(node, field)));
        }
    }
}
