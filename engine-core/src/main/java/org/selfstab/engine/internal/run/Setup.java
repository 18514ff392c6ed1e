package org.selfstab.engine.internal.run;

import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Scheduler;

/**
 * Everything that decides a run, apart from its start.
 *
 * @param faults how many nodes to redraw once it has stabilized
 */
public record Setup(Graph graph, Identifiers ids, Protocol protocol, Scheduler scheduler, long seed, int faults) {
    public Setup {
        Faults.checkCount(faults, graph.nodeCount());
    }
}
