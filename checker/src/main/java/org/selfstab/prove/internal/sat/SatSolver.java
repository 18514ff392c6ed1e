package org.selfstab.prove.internal.sat;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Decides formulas in conjunctive normal form, for any number of threads. */
public interface SatSolver {
    /**
     * The true variables of a solution, if there is one. Variables count from 1.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    Optional<BitSet> solve(int variables, List<int[]> clauses);
}
