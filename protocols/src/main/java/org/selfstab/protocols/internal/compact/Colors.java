package org.selfstab.protocols.internal.compact;

import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * What a colouring gives the layers above it.
 *
 * @param own the group (degree, colour), by which nodes compete to lead
 */
public record Colors(Field degree, Field color, Field own) {
    public static Colors declare(Layout.Builder register, Bounds bounds) {
        Field degree = register.range("degree", bounds.maxDegree());
        Field color = declareColor(register, bounds);
        return new Colors(degree, color, register.group("own", degree, color));
    }

    /** The colour alone, for layers that only point with it. */
    public static Field declareColor(Layout.Builder register, Bounds bounds) {
        return register.range("color", Coloring.palette(bounds.maxDegree()) - 1);
    }

    public void writeDegrees(Draft draft) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, degree, draft.graph().degree(node));
        }
    }

    /** An election's tidy start: no node has a colour yet, and Prune will make each one a root as soon as it does. */
    public void awaitColors(Draft draft, Field frozen) {
        writeDegrees(draft);
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, frozen, Freeze.ACKED);
        }
    }

    /** Writes what C-Color would leave, and keeps the colours that are already right. */
    public void mend(Draft draft) {
        writeDegrees(draft);
        FixedColoring.mend(draft, color);
    }
}
