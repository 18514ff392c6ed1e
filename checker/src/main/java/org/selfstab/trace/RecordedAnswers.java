package org.selfstab.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.trace.internal.MoveDecisions;

/** Gives a move the decisions that a trace has for it, and notes whether they fit. The rest come from the seed, or are 0. */
final class RecordedAnswers implements StoreNode.Oracle {
    /** The number of answers to the first question that has none given, or 0 if there was no such question. */
    int openBound;

    boolean openIsDraw;

    private final MoveDecisions given;
    private final StoreNode.@Nullable Oracle seeded;
    private int chosen;
    private int drawn;
    private boolean inRange = true;

    RecordedAnswers(MoveDecisions given, StoreNode.@Nullable Oracle seeded) {
        this.given = given;
        this.seeded = seeded;
    }

    @Override
    public int choose(int bound) {
        return seeded != null && given.choices().isEmpty()
                ? seeded.choose(bound)
                : answer(given.choices(), chosen++, bound, false);
    }

    @Override
    public int random(int bound) {
        return seeded != null && given.draws().isEmpty()
                ? seeded.random(bound)
                : answer(given.draws(), drawn++, bound, true);
    }

    private int answer(List<Integer> answers, int index, int bound, boolean isDraw) {
        if (index >= answers.size() && openBound == 0) {
            openBound = bound;
            openIsDraw = isDraw;
        }
        int answer = index < answers.size() ? answers.get(index) : 0;
        inRange &= answer >= 0 && answer < bound;
        return inRange ? answer : 0;
    }

    boolean fit() {
        return inRange
                && chosen == given.choices().size()
                && drawn == given.draws().size();
    }
}
