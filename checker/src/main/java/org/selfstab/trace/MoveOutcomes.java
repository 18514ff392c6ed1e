package org.selfstab.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.selfstab.trace.ReplayStepper.TriedMove;
import org.selfstab.trace.internal.MoveDecisions;

/**
 * Tries a move with every answer to its choices and draws. An adversary makes the choices, and may see the move's earlier
 * draws. A <em>distribution</em> is the set of outcomes that chance is left with once it has made up its mind.
 */
final class MoveOutcomes {
    /** Bounds the moves that are tried and copied for one step. */
    private static final int MOST_WORK = 1 << 22;

    private final ReplayStepper stepper;
    private final Supplier<RuntimeException> tooMany;
    private long work;

    MoveOutcomes(ReplayStepper stepper, Supplier<RuntimeException> tooMany) {
        this.stepper = stepper;
        this.tooMany = tooMany;
    }

    /** Those of an enabled node in the stepper's present configuration. */
    Set<Set<TriedMove>> distributions(int node) {
        return distributions(node, new MoveDecisions(new ArrayList<>(), new ArrayList<>()));
    }

    /** The distributions that are open once a move's first questions have these answers. */
    private Set<Set<TriedMove>> distributions(int node, MoveDecisions given) {
        spend(1);
        RecordedAnswers question = new RecordedAnswers(given, null);
        TriedMove outcome = stepper.tryMove(node, question);
        if (question.openBound == 0) {
            return Set.of(Set.of(outcome));
        }
        Set<Set<TriedMove>> distributions = new HashSet<>();
        List<Integer> answers = question.openIsDraw ? given.draws() : given.choices();
        for (int answer = 0; answer < question.openBound; answer++) {
            answers.add(answer);
            Set<Set<TriedMove>> further = distributions(node, given);
            answers.remove(answers.size() - 1);
            if (question.openIsDraw && answer > 0) {
                distributions = unions(distributions, further);
            } else {
                distributions.addAll(further);
            }
        }
        return distributions;
    }

    private Set<Set<TriedMove>> unions(Set<Set<TriedMove>> some, Set<Set<TriedMove>> others) {
        Set<Set<TriedMove>> unions = new HashSet<>();
        for (Set<TriedMove> one : some) {
            for (Set<TriedMove> other : others) {
                spend(one.size() + other.size());
                Set<TriedMove> union = new HashSet<>(one);
                union.addAll(other);
                unions.add(union);
            }
        }
        return unions;
    }

    void spend(int amount) {
        work += amount;
        if (work > MOST_WORK) {
            throw tooMany.get();
        }
    }
}
