package org.selfstab.prove.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Draft;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.scheduler.Daemon;
import org.selfstab.trace.Claim;
import org.selfstab.trace.Trace;

/**
 * A run that refutes a claim, wherever the goal holds.
 *
 * @param ending what is wrong after the last step, unless a step fails or has no mover
 */
public record Counterexample(
        int goal,
        SymbolicConfiguration first,
        List<SymbolicStep> steps,
        Daemon daemon,
        Function<Assignment, Claim> ending) {

    /** A replay has confirmed it, so no counterexample rests on the formula alone. */
    Trace trace(Assignment solution) {
        Trace.Builder builder = begin(draft -> first.write(solution, draft), solution);
        Trace trace = builder.scheduler(daemon.toString()).build(addSteps(builder, solution));
        try {
            trace.confirm();
            return trace;
        } catch (InputException refuted) {
            throw new IllegalStateException("a replay refutes the solver's counterexample", refuted);
        }
    }

    /** Whether the protocol's setup would let the first configuration stand. */
    boolean meetsSetup(Assignment solution) {
        try {
            first.network.instance.protocol().checkGraph(first.network.graph(solution));
        } catch (InputException refused) {
            return false;
        }
        boolean[] stands = {true};
        begin(
                draft -> {
                    first.write(solution, draft);
                    List<BigInteger> before = values(draft);
                    first.network.instance.program().assume(draft);
                    stands[0] = before.equals(values(draft));
                },
                solution);
        return stands[0];
    }

    private List<BigInteger> values(Draft draft) {
        return IntStream.range(0, first.network.nodes)
                .boxed()
                .flatMap(node -> first.fields.stream().map(field -> draft.getWide(node, field)))
                .toList();
    }

    private Trace.Builder begin(Consumer<Draft> start, Assignment solution) {
        SymbolicNetwork network = first.network;
        return Trace.from(
                network.instance.protocol(),
                network.graph(solution),
                network.identifiers(solution),
                (draft, seed) -> start.accept(draft));
    }

    private Claim addSteps(Trace.Builder trace, Assignment solution) {
        for (SymbolicStep step : steps) {
            int[] movers = step.movers(solution);
            for (int node : movers) {
                if (solution.holds(step.failsAt(node))) {
                    return Claim.outOfDomain(first.network.numbering(solution)[node]);
                }
            }
            if (movers.length == 0) {
                return Claim.DEADLOCK;
            }
            step.addTo(trace, solution);
        }
        return ending.apply(solution);
    }
}
