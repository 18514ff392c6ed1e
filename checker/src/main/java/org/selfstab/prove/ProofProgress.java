package org.selfstab.prove;

import java.time.Duration;

/**
 * How far a proof has come. A case is one claim on one graph, or on a family of graphs.
 *
 * @param nodes the size of the smallest graph that is not yet settled
 */
public record ProofProgress(int casesDone, int cases, int nodes, Duration time) {}
