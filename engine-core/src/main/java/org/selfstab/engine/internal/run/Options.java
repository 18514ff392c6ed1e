package org.selfstab.engine.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.ScenarioEvent;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;

/** The options that a user has set. A new run takes defaults for the rest, and a resumed one takes its snapshot's. */
public final class Options {
    private static final long DEFAULT_SEED = 1;

    public final Graph graph;
    public final Protocol protocol;
    public @Nullable Identifiers ids;
    public @Nullable Scheduler scheduler;
    public @Nullable Long seed;

    public @Nullable List<ScenarioEvent> scenario;

    public Options(Graph graph, Protocol protocol) {
        this.graph = graph;
        this.protocol = protocol;
    }

    public RunSettings withDefaults() {
        return new RunSettings(
                graph,
                ids == null ? Identifiers.labels(graph) : ids,
                protocol,
                scheduler == null ? Schedulers.synchronous() : scheduler,
                seed == null ? DEFAULT_SEED : seed,
                scenario == null ? List.of() : scenario);
    }
}
