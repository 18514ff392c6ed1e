package org.selfstab.scheduler;

import org.selfstab.scheduler.internal.Distributed;
import org.selfstab.scheduler.internal.Synchronous;

/** The built-in schedulers. */
public final class Schedulers {
    private Schedulers() {}

    /** Every enabled node moves. */
    public static Scheduler synchronous() {
        return new Synchronous();
    }

    /** Each enabled node moves with this probability. If that picks none, one is drawn uniformly. */
    public static Scheduler distributed(double probability) {
        return new Distributed(probability);
    }
}
