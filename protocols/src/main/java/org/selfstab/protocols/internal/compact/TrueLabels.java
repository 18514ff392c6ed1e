package org.selfstab.protocols.internal.compact;

import org.selfstab.protocol.Draft;

/** Writes the labels that C-Break gives to a node at a known depth. */
final class TrueLabels {
    private TrueLabels() {}

    /** With its digit learnt, and no probe under way. */
    static void write(Draft draft, Blocks blocks, int node, long trueDepth) {
        long depth = trueDepth & blocks.lastDepth;
        long block = blocks.digits == 0 ? 0 : trueDepth >>> blocks.depth.width();
        long empty = block > 0 ? blocks.digits : 0;
        draft.set(node, blocks.depth, depth);
        draft.set(node, blocks.tier, Math.min(block, Blocks.NUMBERED));
        draft.set(node, blocks.digit, block >= Blocks.NUMBERED && depth < blocks.digits ? block >>> depth & 1 : 0);
        draft.set(node, blocks.out.index(), empty);
        draft.set(node, blocks.in.index(), empty);
    }
}
