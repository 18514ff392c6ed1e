package org.selfstab.prove.internal.sat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;
import org.selfstab.check.SearchLimitException;

/** The embedded solver. */
public final class Sat4jSolver implements SatSolver {
    @Override
    public Optional<BitSet> solve(int variables, List<int[]> clauses) {
        ISolver solver = SolverFactory.newDefault();
        // A limit in time would start a timer thread.
        solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
        solver.setSearchListener(new InterruptCheck());
        solver.newVar(variables);
        try {
            for (int[] clause : clauses) {
                solver.addClause(new VecInt(clause));
            }
            if (!solver.isSatisfiable()) {
                return Optional.empty();
            }
        } catch (ContradictionException unsatisfiable) {
            return Optional.empty();
        } catch (TimeoutException exhausted) {
            throw new SearchLimitException("no verdict: Sat4j gave up after 2^31 conflicts");
        }
        BitSet model = new BitSet();
        Arrays.stream(solver.model()).filter(literal -> literal > 0).forEach(model::set);
        return Optional.of(model);
    }

    private static final class InterruptCheck extends SearchListenerAdapter<ISolverService> {
        private static final long serialVersionUID = 1;

        @Override
        public void beginLoop() {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }
    }
}
