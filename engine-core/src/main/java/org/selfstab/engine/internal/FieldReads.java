package org.selfstab.engine.internal;

import org.selfstab.protocol.Program;
import org.selfstab.store.Field;

/** The fields that each layer of rules in Java has read so far, as {@link Field#indexBits}. A run's workers share one instance. */
public final class FieldReads {
    private final long[] fields = new long[Program.MAX_LAYERS];
    private int grownLayers;

    long of(int layer) {
        return fields[layer];
    }

    synchronized void add(int layer, long more) {
        grownLayers |= (more & ~fields[layer]) == 0 ? 0 : 1 << layer;
        fields[layer] |= more;
    }

    /** The layers that have read new fields since the last call, which must come between two phases. */
    public int takeGrownLayers() {
        int grown = grownLayers;
        if (grown != 0) {
            grownLayers = 0;
        }
        return grown;
    }
}
