package org.selfstab.check;

import org.selfstab.engine.internal.StoreNode;

/**
 * One configuration with the move of each enabled node, kept as the bits that it flips. Moves write to separate
 * registers, so any choice of movers is an XOR away and no rule runs again. Sets of nodes have a bit for each.
 */
final class Expansion {
    int id = ConfigurationTable.ABSENT;
    long enabled;
    boolean legitimate;

    /** The configuration after the moves in {@code applied}, and spare words that stay 0. */
    final long[] bits;

    private final int width;
    private final int span;
    private final long[] flips;
    private long applied;

    Expansion(int nodes, int width) {
        this.width = width;
        this.span = (width + Long.SIZE - 1) / Long.SIZE + 1;
        this.bits = new long[ConfigurationTable.words((long) nodes * width) + span];
        this.flips = new long[nodes * span];
    }

    void reset(int newId, ConfigurationTable table) {
        id = newId;
        enabled = 0;
        applied = 0;
        table.read(id, bits);
    }

    /** Takes a node's staged move, and shifts it to where that node's register lies. */
    void addMove(int node, StoreNode window) {
        enabled |= 1L << node;
        int from = node * span;
        flips[from + span - 1] = 0;
        window.takeMove(flips, from);
        int shift = node * width % Long.SIZE;
        long carry = 0;
        for (int at = from; at < from + span; at++) {
            long word = flips[at];
            flips[at] = word << shift | carry;
            carry = word >>> 1 >>> ~shift;
        }
    }

    /** The configuration after these nodes move. It is valid until the next call. */
    long[] successor(long movers) {
        for (long rest = movers ^ applied; rest != 0; rest &= rest - 1) {
            int node = Long.numberOfTrailingZeros(rest);
            int first = node * width / Long.SIZE;
            for (int word = 0; word < span; word++) {
                bits[first + word] ^= flips[node * span + word];
            }
        }
        applied = movers;
        return bits;
    }

    /** The nodes to which such a step is fair: they move, or are not enabled. So are the bits past the last node. */
    long served(long movers) {
        return movers | ~enabled;
    }
}
