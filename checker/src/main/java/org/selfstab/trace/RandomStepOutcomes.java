package org.selfstab.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.selfstab.trace.ReplayStepper.TriedMove;
import org.selfstab.trace.internal.TraceBody;

/**
 * One step of a trace with all the ways in which its random draws could have fallen.
 *
 * <p>Only the distributions that can give the trace's own move count, so that the loop's steps, and with them its fairness,
 * keep recurring.
 */
final class RandomStepOutcomes {

    final int step;
    private final MoveOutcomes outcomes;

    private final BitSet before;
    private final int[] movers;
    private final List<List<Set<TriedMove>>> distributionsByMover = new ArrayList<>();

    /** The stepper must stand at the configuration with this number, which the step leaves. */
    RandomStepOutcomes(ReplayStepper stepper, TraceBody body, int step, int[] movers) {
        this.outcomes = new MoveOutcomes(
                stepper,
                () -> body.error(
                        body.stepLine(step + 1),
                        "the draws of step " + (step + 1) + " have too many outcomes to confirm"));
        this.step = step;
        this.before = stepper.bits();
        this.movers = movers;
        for (int node : movers) {
            TriedMove written =
                    stepper.tryMove(node, stepper.answers(body.decisions(step + 1, node), body.stepsBefore + step));
            distributionsByMover.add(outcomes.distributions(node).stream()
                    .filter(distribution -> distribution.contains(written))
                    .toList());
        }
    }

    /**
     * Whether the movers have distributions under which they fire only allowed rules, and always end in these
     * configurations.
     */
    boolean isSafe(Set<BitSet> inside, BiPredicate<Integer, String> allowed) {
        return isSafe(0, Set.of(before), inside, allowed);
    }

    private boolean isSafe(int index, Set<BitSet> ends, Set<BitSet> inside, BiPredicate<Integer, String> allowed) {
        if (index == movers.length || ends.size() > inside.size()) {
            return inside.containsAll(ends);
        }
        for (Set<TriedMove> distribution : distributionsByMover.get(index)) {
            if (distribution.stream().allMatch(outcome -> allowed.test(movers[index], outcome.rule()))
                    && isSafe(index + 1, after(ends, distribution), inside, allowed)) {
                return true;
            }
        }
        return false;
    }

    private Set<BitSet> after(Set<BitSet> configurations, Set<TriedMove> distribution) {
        Set<BitSet> after = new HashSet<>();
        for (BitSet configuration : configurations) {
            outcomes.spend(distribution.size());
            for (TriedMove outcome : distribution) {
                BitSet next = (BitSet) configuration.clone();
                next.xor(outcome.flips());
                after.add(next);
            }
        }
        return after;
    }
}
