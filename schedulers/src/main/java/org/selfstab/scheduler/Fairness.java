package org.selfstab.scheduler;

/** What a scheduler promises. */
public enum Fairness {
    /** Every enabled node moves at every step. The engine relies on this and does not ask the chooser. */
    SYNCHRONOUS,
    /** A node that stays enabled moves in the end, surely or with probability 1. */
    WEAKLY_FAIR,
    /** Some enabled node moves, and that is all. */
    UNFAIR
}
