package org.selfstab.engine.internal.run;

import java.util.List;
import org.selfstab.engine.ScenarioEvent;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Scheduler;

/** Everything that decides a run, apart from its start. */
public record RunSettings(
        Graph graph, Identifiers ids, Protocol protocol, Scheduler scheduler, long seed, List<ScenarioEvent> events) {}
