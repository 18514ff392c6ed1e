package org.selfstab.engine.internal;

/** What a run has counted so far. */
public final class Counts {
    public long steps;
    /** Rounds begun. */
    public long rounds;

    public long moves;
    /** The number of steps taken when a node last became or ceased to be a leader. */
    public long lastLeaderChange;

    public final long[] movesByRule;

    Counts(int rules) {
        movesByRule = new long[rules];
    }
}
