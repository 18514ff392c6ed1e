package org.selfstab.check.internal.search;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashSet;
import java.util.Set;
import org.selfstab.check.Measure;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.check.internal.model.Walk;

/** The worst case in one {@link Measure}, from every finished configuration. */
abstract class WorstCaseCalculator {
    private record RoundState(int id, long awaited) {}

    final TransitionSystem model;

    /** The worst case of the starts so far. */
    int most = -1;

    private int slowestStart;

    WorstCaseCalculator(TransitionSystem model) {
        this.model = model;
    }

    /** Works out a component, given all that it leads to. The cursor is free to use. */
    void settle(int[] component, boolean cyclic, Successors scratch) {}

    /** The worst case from a configuration, while the round in progress awaits these nodes. */
    abstract int worst(int id, long awaited);

    /** What a step adds. */
    abstract int cost(Successors step, long awaited);

    /** Takes a start that has been explored. */
    final void addStart(int start) {
        if (worst(start, 0) > most) {
            most = worst(start, 0);
            slowestStart = start;
        }
    }

    /** Follows steps that lose nothing of the worst case. Those that begin no round can go in circles, so it may back up. */
    final Walk longestRun() {
        Walk walk = new Walk(slowestStart);
        Successors at = model.expand(slowestStart, model.newSuccessors());
        LongArrayList awaitedAlong = LongArrayList.of(0);
        Set<RoundState> seen = new HashSet<>();
        while (model.index.mark(walk.last()) != ComponentSearch.LEGITIMATE) {
            long awaited = awaitedAlong.topLong() & at.enabled;
            if (!at.next()) {
                if (walk.length() == 0) {
                    throw model.instance.unrepeatable();
                }
                awaitedAlong.popLong();
                Walk.Edge undone = walk.steps().remove(walk.length() - 1);
                model.expand(walk.last(), at).seek(undone);
                continue;
            }
            int target = model.target(at);
            long left = (awaited == 0 ? at.enabled : awaited) & ~at.movers;
            if (cost(at, awaited) + worst(target, left) == worst(at.id, awaited)
                    && seen.add(new RoundState(target, left))) {
                walk.steps().add(at.step(target));
                awaitedAlong.push(left);
                model.expand(target, at);
            }
        }
        return walk;
    }
}
