package org.selfstab.scheduler.internal;

import java.util.Arrays;
import org.selfstab.internal.limits.MemoryBudget;

/** Nodes in the order in which they began to wait, as a doubly linked ring. Every operation takes constant time. */
final class WaitingQueue {
    private static final int ABSENT = -1;

    /** The ring's own link, which stands before the first node and behind the last. */
    private final int end;

    private final int[] ahead;
    private final int[] behind;
    private final long[] since;
    private int size;

    WaitingQueue(int nodes) {
        MemoryBudget.requireHeap("the waiting times that patience keeps", (2L * Integer.BYTES + Long.BYTES) * nodes);
        end = nodes;
        ahead = new int[nodes + 1];
        behind = new int[nodes + 1];
        since = new long[nodes];
        Arrays.fill(ahead, ABSENT);
        ahead[end] = end;
        behind[end] = end;
    }

    /** Puts a node that is not in the queue at its back. */
    void join(int node, long time) {
        since[node] = time;
        ahead[node] = ahead[end];
        behind[node] = end;
        behind[ahead[end]] = node;
        ahead[end] = node;
        size++;
    }

    void leave(int node) {
        behind[ahead[node]] = behind[node];
        ahead[behind[node]] = ahead[node];
        ahead[node] = ABSENT;
        size--;
    }

    void rejoin(int node, long time) {
        leave(node);
        join(node, time);
    }

    boolean contains(int node) {
        return node >= 0 && node < end && ahead[node] != ABSENT;
    }

    int size() {
        return size;
    }

    int first() {
        return behind[end];
    }

    int behind(int node) {
        return behind[node];
    }

    /** What {@link #first} and {@link #behind} give when there is no such node. */
    int end() {
        return end;
    }

    long since(int node) {
        return since[node];
    }
}
