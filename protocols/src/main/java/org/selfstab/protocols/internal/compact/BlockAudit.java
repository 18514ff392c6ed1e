package org.selfstab.protocols.internal.compact;

import static org.selfstab.protocol.Neighborhood.SELF;

import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Neighborhood;

/**
 * An observer's check of C-Break's labels against the nodes' true depths.
 *
 * <p>Measuring depths walks the whole forest, so it waits until every local check passes. It is skipped if all nodes are
 * in tier 0, since sound labels around a cycle would have to leave that tier.
 */
final class BlockAudit {
    private final Configuration configuration;
    private final Pointers pointers;
    private final Blocks blocks;
    private int[] depths = new int[0];
    private boolean needed;
    private boolean measured;

    BlockAudit(Configuration configuration, Pointers pointers, Blocks blocks) {
        this.configuration = configuration;
        this.pointers = pointers;
        this.blocks = blocks;
    }

    /** Must be called on every observation, so that no move of a pointer goes unseen. */
    void notice(Legitimacy.Hints hints) {
        if (hints.mayHaveChanged(pointers.parent) || hints.mayHaveChanged(pointers.color)) {
            measured = false;
            needed = false;
        }
    }

    /** Whether the node's digit and messages are true. Until depths are measured, every node passes. */
    boolean passes(int node, Neighborhood v) {
        if (v.get(blocks.tier) == 0) {
            return true;
        }
        needed = true;
        return !measured || (depths[node] != Forest.ROOTLESS && tellsTruth(v, depths[node] >>> blocks.depth.width()));
    }

    private boolean tellsTruth(Neighborhood v, long block) {
        long depth = v.get(blocks.depth);
        if (blocks.stores(v, SELF)) {
            long index = v.get(blocks.in.index());
            if (v.get(blocks.digit) != (block >>> depth & 1)
                    || (index != blocks.digits && v.get(blocks.in.value()) != (block >>> index & 1))) {
                return false;
            }
        }
        long index = v.get(blocks.out.index());
        long carry = Long.numberOfTrailingZeros(~block) > depth ? 1 : 0;
        return index == blocks.digits
                || v.get(blocks.out.value()) == (depth >= index ? block + 1 >>> index & 1 : carry);
    }

    /** Measures the depths if the nodes that passed call for it, and returns whether they must be checked again. */
    boolean measureDepths() {
        if (measured || !needed) {
            return false;
        }
        depths = Forest.depths(Forest.parents(configuration, pointers));
        measured = true;
        return true;
    }
}
