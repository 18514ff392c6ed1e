package org.selfstab.trace;

import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;

/** What ran, and on which network. The scheduler is the empty string if the trace names none. */
record Header(Graph graph, Identifiers identifiers, Protocol protocol, Program program, long seed, String scheduler) {
    static final String MAGIC = "selfstab-trace";
    static final String VERSION = "1";
}
