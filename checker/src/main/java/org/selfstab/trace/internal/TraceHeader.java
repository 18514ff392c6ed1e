package org.selfstab.trace.internal;

import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;

/** What ran, and on which network. The scheduler is the empty string if the trace names none. */
public record TraceHeader(
        Graph graph,
        Identifiers identifiers,
        Protocol protocol,
        Bounds bounds,
        Program program,
        long seed,
        String scheduler) {
    static final String MAGIC = "selfstab-trace";

    /** Each version adds to the one before. Only the last is written. */
    static final int VERSION = 3;

    public TraceHeader with(long newSeed, String newScheduler) {
        return new TraceHeader(graph, identifiers, protocol, bounds, program, newSeed, newScheduler);
    }
}
