package org.selfstab.scheduler;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A scheduler at work on one run. Only the thread that drives the run calls it. */
@FunctionalInterface
public interface Chooser {
    /** Picks at least one enabled node. It is never called when there is none. */
    void choose(Step step);

    /**
     * Hears of each node whose {@link Step#rank} a step or a fault has changed, in ascending order and before the next
     * choice. Every node begins as {@link Step#DISABLED}. This lets a chooser keep sets of its own without scanning.
     */
    default void rankChanged(int node, int oldRank, int newRank) {}

    /**
     * Writes to a snapshot what this chooser remembers of the past. There is nothing to write if its picks follow from
     * the graph, the seed, the step's number and the current ranks.
     */
    default void save(DataOutput out) throws IOException {}

    /** Reads exactly what {@link #save} wrote. The chooser is new, and has just heard of the current ranks. */
    default void restore(DataInput in) throws IOException {}
}
