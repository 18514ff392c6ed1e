package org.selfstab.check.internal.search;

import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;

/** The most steps, which the search works out by itself. */
final class MostSteps extends WorstCaseCalculator {
    MostSteps(TransitionSystem model) {
        super(model);
    }

    @Override
    int worst(int id, long awaited) {
        return ComponentSearch.height(model.index, id);
    }

    @Override
    int cost(Successors step, long awaited) {
        return 1;
    }
}
