package org.selfstab.scheduler.internal;

import java.util.Objects;

/**
 * An ordered set of nodes, as a tree of bitmaps with 64 children at each level. Every operation walks one branch, and
 * its result depends on the members alone, never on the order in which they came.
 */
public final class NodeSet {
    /** Level 0 has a bit for each node. A higher level has a bit for each non-empty word below. */
    private final long[][] bits;
    /** The number of members under each word. */
    private final int[][] counts;

    public NodeSet(int nodes) {
        int levels = Math.max(1, (Integer.SIZE - Integer.numberOfLeadingZeros(nodes) + 5) / 6);
        bits = new long[levels][];
        counts = new int[levels][];
        for (int level = 0, words = nodes; level < levels; level++) {
            words >>>= 6;
            bits[level] = new long[words + 1];
            counts[level] = new int[words + 1];
        }
    }

    public int size() {
        return counts[counts.length - 1][0];
    }

    public boolean contains(int node) {
        return (bits[0][node >>> 6] >>> node & 1) != 0;
    }

    public void add(int node) {
        if (contains(node)) {
            return;
        }
        for (int level = 0, at = node; level < bits.length; level++, at >>>= 6) {
            bits[level][at >>> 6] |= 1L << at;
            counts[level][at >>> 6]++;
        }
    }

    public void remove(int node) {
        if (!contains(node)) {
            return;
        }
        long emptied = 1;
        for (int level = 0, at = node; level < bits.length; level++, at >>>= 6) {
            bits[level][at >>> 6] &= ~(emptied << at);
            emptied = --counts[level][at >>> 6] == 0 ? 1 : 0;
        }
    }

    /** The least member that is {@code from} or greater, or −1. */
    public int next(int from) {
        int at = Math.max(0, from);
        for (int level = 0; level < bits.length && at >>> 6 < bits[level].length; level++) {
            long rest = bits[level][at >>> 6] >>> at;
            if (rest != 0) {
                at += Long.numberOfTrailingZeros(rest);
                while (--level >= 0) {
                    at = at << 6 | Long.numberOfTrailingZeros(bits[level][at]);
                }
                return at;
            }
            at = (at >>> 6) + 1;
        }
        return -1;
    }

    /** The member at this index, counting from 0 in ascending order. */
    public int get(int index) {
        int skip = Objects.checkIndex(index, size());
        int word = 0;
        for (int level = bits.length - 1; level >= 0; level--) {
            for (long rest = bits[level][word]; ; rest &= rest - 1) {
                int child = word << 6 | Long.numberOfTrailingZeros(rest);
                int under = level == 0 ? 1 : counts[level - 1][child];
                if (skip < under) {
                    word = child;
                    break;
                }
                skip -= under;
            }
        }
        return word;
    }
}
