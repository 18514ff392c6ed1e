package org.selfstab.engine.internal;

import java.math.BigInteger;
import java.util.function.IntConsumer;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/** A writable view of a store, which reports each node whose register it changes. */
public final class StoreDraft extends StoreConfiguration implements Draft {
    private final IntConsumer onChange;

    public StoreDraft(Graph graph, Identifiers identifiers, RegisterStore store, IntConsumer onChange) {
        super(graph, identifiers, store);
        this.onChange = onChange;
    }

    @Override
    public void set(int node, Field field, long value) {
        field.check(value);
        if (store.get(node, field) != value) {
            store.set(node, field, value);
            onChange.accept(node);
        }
    }

    @Override
    public void set(int node, Field field, BigInteger value) {
        field.check(value);
        if (!store.getWide(node, field).equals(value)) {
            store.set(node, field, value);
            onChange.accept(node);
        }
    }
}
