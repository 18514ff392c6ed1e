package org.selfstab.protocols.internal.classic;

import static org.selfstab.protocol.Neighborhood.SELF;

import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** A parent pointer that holds a port plus 1, or 0 for none. Only its own node can tell where it leads. */
record ParentPort(Field field) {
    static ParentPort declare(Layout.Builder register, Bounds bounds) {
        return new ParentPort(register.range("parent", bounds.maxDegree()));
    }

    boolean isNone(Neighborhood v) {
        return v.get(field) == 0;
    }

    /** The parent's port, or {@code SELF} if the pointer is empty or names a port that the node lacks. */
    int port(Neighborhood v) {
        long pointer = v.get(field);
        return pointer > v.degree() ? SELF : (int) pointer - 1;
    }

    /** Points at a port, or at nothing for {@code SELF}. */
    void pointAt(Node v, int port) {
        v.set(field, port + 1L);
    }

    /** The parent's label, which is empty if there is none. */
    Column column() {
        return Column.of(field.name(), (c, node) -> {
            int port = port(c.around(node));
            return port == SELF ? "" : c.graph().label(c.graph().neighbor(node, port));
        });
    }
}
