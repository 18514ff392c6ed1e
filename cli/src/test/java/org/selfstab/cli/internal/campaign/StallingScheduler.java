package org.selfstab.cli.internal.campaign;

import java.util.concurrent.locks.LockSupport;
import org.selfstab.graph.Graph;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;

/** A plugin that holds up one seed for ever in a JVM that asks for it, so that a kill always finds work under way. */
public final class StallingScheduler implements Scheduler {
    static final String STALLED_SEED = "selfstab.test.stalledSeed";

    @Override
    public String name() {
        return "stalling";
    }

    @Override
    public Chooser start(Graph graph, long seed) {
        while (seed == Long.getLong(STALLED_SEED, 0)) {
            LockSupport.park();
        }
        return Schedulers.named("central").start(graph, seed);
    }
}
