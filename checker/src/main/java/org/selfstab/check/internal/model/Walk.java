package org.selfstab.check.internal.model;

import java.util.ArrayList;
import java.util.List;

/** Steps between configurations of the index. Step i takes {@code configuration(i)} to {@code configuration(i + 1)}. */
public record Walk(int start, List<Edge> steps) {
    /** A place of a {@link Successors} cursor, and where it leads. */
    @SuppressWarnings("ArrayRecordComponent") // Edges are never compared.
    public record Edge(long movers, int[] picks, int target) {}

    public Walk(int start) {
        this(start, new ArrayList<>());
    }

    public int length() {
        return steps.size();
    }

    public int configuration(int index) {
        return index == 0 ? start : steps.get(index - 1).target;
    }

    public int last() {
        return configuration(length());
    }

    /** Goes once round a loop that passes through the last configuration. */
    public Walk goRound(Walk loop) {
        int first = 0;
        while (loop.configuration(first) != last()) {
            first++;
        }
        steps.addAll(loop.steps.subList(first, loop.length()));
        steps.addAll(loop.steps.subList(0, first));
        return this;
    }
}
