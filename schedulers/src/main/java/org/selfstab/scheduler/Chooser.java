package org.selfstab.scheduler;

/** A scheduler at work on one run. Only the thread that drives the run calls it. */
@FunctionalInterface
public interface Chooser {
    /** Picks at least one enabled node. It is never called when there is none. */
    void choose(Step step);

    /**
     * Hears, before {@link #choose} and in ascending order, of each node whose {@link Step#rank} has changed since the
     * last choice. Every node begins as {@link Step#DISABLED}. This lets a chooser keep sets of its own without scanning.
     */
    default void rankChanged(int node, int oldRank, int newRank) {}
}
