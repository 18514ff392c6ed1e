package org.selfstab.graph.internal;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/** A long for each arc of a graph, worked out when one is first asked for. */
public final class ArcTable {
    /** A value for an arc that leaves a node. */
    public interface ArcFunction {
        long apply(int node, long arc);
    }

    private @Nullable Supplier<NativeBlock> source;
    private volatile @Nullable NativeBlock values;
    private long max = -1;

    public ArcTable(Supplier<NativeBlock> source) {
        this.source = source;
    }

    static ArcTable of(CsrGraph graph, ArcFunction function) {
        return new ArcTable(() -> fill(allocate(graph), graph, function));
    }

    public static NativeBlock fill(NativeBlock block, CsrGraph graph, ArcFunction function) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (long arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
                block.setLong(arc, function.apply(node, arc));
            }
        }
        return block;
    }

    /** Returns zeros, and one to spare, so that the block is never empty. */
    public static NativeBlock allocate(CsrGraph graph) {
        return MemoryBudget.allocate("the weights or directions", Long.BYTES * (2 * graph.edgeCount() + 1));
    }

    public long get(long arc) {
        NativeBlock known = values;
        return (known != null ? known : values()).getLong(arc);
    }

    synchronized NativeBlock values() {
        NativeBlock known = values;
        if (known == null) {
            known = Objects.requireNonNull(source).get();
            values = known;
            source = null;
        }
        return known;
    }

    public synchronized long max() {
        if (max < 0) {
            NativeBlock block = values();
            for (long arc = 0; arc < block.size() / Long.BYTES; arc++) {
                max = Math.max(max, block.getLong(arc));
            }
        }
        return max;
    }
}
