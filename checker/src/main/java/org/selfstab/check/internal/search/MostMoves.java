package org.selfstab.check.internal.search;

import org.selfstab.check.internal.model.PagedInts;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;

/** The most moves: the heaviest path, so there must be no cycle. */
final class MostMoves extends WorstCaseCalculator {
    static final int BYTES_PER_CONFIGURATION = Integer.BYTES;

    private final PagedInts moves;

    MostMoves(TransitionSystem model) {
        super(model);
        this.moves = new PagedInts(model.budget);
    }

    @Override
    void settle(int[] component, boolean cyclic, Successors scratch) {
        Successors at = model.expand(component[0], scratch);
        int greatest = 0;
        while (at.next()) {
            greatest = Math.max(greatest, Math.addExact(cost(at, 0), moves.get(model.target(at))));
        }
        moves.set(at.id, greatest);
    }

    @Override
    int worst(int id, long awaited) {
        return moves.get(id);
    }

    @Override
    int cost(Successors step, long awaited) {
        return Long.bitCount(step.movers);
    }
}
