package org.selfstab.engine.internal;

/** Nodes with their rules and staged moves, from whole regions, as one worker passes them to another. */
final class Batch extends Padded {
    /** A header and then the move's difference, for each node. */
    final long[] records;

    final int stride;
    /** The number of longs in use. */
    int length;

    Batch(int capacity, int registerWords) {
        stride = 1 + registerWords;
        records = new long[capacity * stride];
    }

    boolean hasRoomFor(int nodes) {
        return length + nodes * stride <= records.length;
    }

    /** Adds a header, and returns where the difference goes. */
    int add(int node, int rule) {
        int at = length;
        records[at] = (long) rule << Integer.SIZE | node;
        length = at + stride;
        return at + 1;
    }

    int node(int at) {
        return (int) records[at];
    }

    int rule(int at) {
        return (int) (records[at] >> Integer.SIZE);
    }
}
