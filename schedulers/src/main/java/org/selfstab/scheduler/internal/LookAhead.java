package org.selfstab.scheduler.internal;

import java.util.function.BooleanSupplier;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;

/** Tries every move, and picks the one that leaves the highest potential, then the most enabled nodes, then at random. */
final class LookAhead implements Chooser, Interruptible {
    private final long draws;
    private BooleanSupplier stop = () -> false;

    LookAhead(long draws) {
        this.draws = draws;
    }

    @Override
    public void stopWhen(BooleanSupplier condition) {
        stop = condition;
    }

    @Override
    public void choose(Step step) {
        long stream = Draws.at(draws, step.number());
        int best = -1;
        long bestPotential = Long.MIN_VALUE;
        long bestTieBreak = Long.MIN_VALUE;
        for (int node = step.nextEnabled(0); node >= 0; node = step.nextEnabled(node + 1)) {
            if (stop.getAsBoolean()) {
                throw new Abandoned();
            }
            long potential = step.potentialChange(node);
            if (potential >= bestPotential) {
                long tieBreak =
                        (long) step.enabledChange(node) << Integer.SIZE | Draws.at(stream, node) >>> Integer.SIZE;
                if (potential > bestPotential || tieBreak > bestTieBreak) {
                    best = node;
                    bestPotential = potential;
                    bestTieBreak = tieBreak;
                }
            }
        }
        step.pick(best);
    }
}
