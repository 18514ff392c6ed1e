package org.selfstab.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.selfstab.protocol.Recurrence;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.internal.TraceBody;

/** Judges a livelock, whose loop is never legitimate, or a starvation, whose loop always is. */
final class LoopVerifier extends ClaimVerifier {
    private final Loop loop;
    private final boolean starves;
    private final BitSet moved = new BitSet();

    /** The nodes that the claim's fairness obliges to move, as far as the loop has gone. */
    private final BitSet obliged = new BitSet();

    /** The rules that the starving node fires in the loop. */
    private final Set<String> fired = new HashSet<>();

    // Kept only for a loop that is claimed to be inescapable.
    private final Set<BitSet> visited = new HashSet<>();
    private final List<RandomStepOutcomes> randomSteps = new ArrayList<>();

    private BitSet entry = new BitSet();

    LoopVerifier(Claim claim, Loop loop, TraceBody body, ReplayStepper stepper) {
        super(claim, body, stepper);
        this.loop = loop;
        this.starves = claim.kind() == Claim.Kind.STARVATION;
    }

    @Override
    void observe(int step, List<Move> moves, boolean faulty) {
        if (step < loop.start()) {
            return;
        }
        require(
                stepper.isLegitimate() == starves,
                "configuration " + step + " is " + (starves ? "not " : "") + "legitimate");
        if (step == loop.start()) {
            entry = stepper.bits();
            obliged.set(0, loop.fairness() == Fairness.WEAKLY_FAIR ? graph.nodeCount() : 0);
        } else {
            moves.forEach(this::note);
        }
        if (loop.fairness() == Fairness.STRONGLY_FAIR) {
            for (int node = 0; node < graph.nodeCount(); node++) {
                obliged.set(node, obliged.get(node) || stepper.isEnabled(node));
            }
        } else {
            keepEnabled(obliged);
        }
        obliged.andNot(moved);
    }

    private void note(Move move) {
        moved.set(move.node());
        if (move.node() == claim.node()) {
            fired.add(move.rule());
        }
    }

    @Override
    void foresee(int step, int[] movers) {
        if (loop.inescapable() && step >= loop.start()) {
            visited.add(stepper.bits());
            randomSteps.add(new RandomStepOutcomes(stepper, body, step, movers));
        }
    }

    @Override
    String conclude() {
        int length = body.stepCount() - loop.start();
        require(length > 0, "the loop has no step");
        require(entry.equals(stepper.bits()), "the loop does not end where it began");
        if (!obliged.isEmpty()) {
            throw refusal(node(obliged.nextSetBit(0)) + " is enabled "
                    + (loop.fairness() == Fairness.WEAKLY_FAIR ? "throughout" : "in") + " the loop and never moves");
        }
        Recurrence unmet = starves ? unmetRecurrence() : null;
        for (RandomStepOutcomes randomStep : randomSteps) {
            require(
                    randomStep.isSafe(
                            visited, (node, rule) -> unmet == null || node != claim.node() || !unmet.isMetBy(rule)),
                    "other draws in step " + (randomStep.step + 1) + " can break out of the loop");
        }
        String shape = "a " + (loop.fairness() == Fairness.UNFAIR ? "" : loop.fairness() + "ly fair ") + "loop of "
                + count(length, "step")
                + (loop.inescapable() ? ", which no random draw can break," : "");
        return starves
                ? shape + " stays legitimate, but " + node(claim.node()) + " never meets " + name()
                : shape + " never becomes legitimate";
    }

    private Recurrence unmetRecurrence() {
        return namedRecurrences().stream()
                .filter(recurrence -> fired.stream().noneMatch(recurrence::isMetBy))
                .findFirst()
                .orElseThrow(() -> refusal(node(claim.node()) + " meets " + name() + " in the loop"));
    }
}
