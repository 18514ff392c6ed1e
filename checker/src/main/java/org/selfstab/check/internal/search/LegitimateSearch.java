package org.selfstab.check.internal.search;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.internal.model.ConfigurationIndex;
import org.selfstab.check.internal.model.IntStack;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.protocol.Invariant;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Recurrence;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.Claim;

/** Explores the legitimate configurations breadth first, and holds them to closure and to the program's specification. */
public final class LegitimateSearch {
    private final TransitionSystem model;
    private final ConfigurationIndex index;
    private final Program program;

    /** Configurations to explore, each followed by the one that led to it. */
    private final IntStack queue;

    /** All that have been explored, if anything is to recur, and a start that leads to each. */
    private final IntStack members;

    private final IntStack starts;

    private boolean halts;

    public LegitimateSearch(TransitionSystem model) {
        this.model = model;
        this.index = model.index;
        this.program = model.instance.program;
        this.queue = new IntStack(model.budget);
        this.members = new IntStack(model.budget);
        this.starts = new IntStack(model.budget);
    }

    /** Whether the program is talkative, and one of them has no enabled node. */
    public boolean halts() {
        return halts;
    }

    /** Explores from a new legitimate configuration, and uses its cursor for the others. */
    @Nullable
    Finding explore(Successors at) {
        queue.truncate(0);
        Finding finding = visit(at);
        for (long head = 0; finding == null && head < queue.size(); head += 2) {
            finding = model.isLegitimate(model.expand(queue.get(head), at))
                    ? visit(at)
                    : Finding.notClosed(queue.get(head + 1), at.id);
        }
        return finding;
    }

    private @Nullable Finding visit(Successors at) {
        index.setMark(at.id, ComponentSearch.LEGITIMATE);
        halts |= at.enabled == 0 && program.isTalkative();
        for (Invariant invariant : program.invariants()) {
            if (!model.satisfies(at.id, invariant::holds)) {
                return Finding.at(at.id, Claim.brokenInvariant(invariant.name()));
            }
        }
        if (!program.recurrences().isEmpty()) {
            if (at.enabled == 0) {
                return Finding.at(at.id, Claim.halt(program.recurrences().get(0).name()));
            }
            members.push(at.id);
        }
        while (model.nextTransition(at)) {
            int known = model.budget.configurations();
            int next = index.intern(at.key);
            if (model.budget.configurations() > known) {
                queue.push(next);
                queue.push(at.id);
            } else if (index.mark(next) != ConfigurationIndex.NEW && index.mark(next) != ComponentSearch.LEGITIMATE) {
                return Finding.notClosed(at.id, next);
            }
        }
        return null;
    }

    /** Notes that a start leads to all that has been explored since the last call. */
    public void addStart(int start) {
        while (starts.size() < members.size()) {
            starts.push(start);
        }
    }

    /** A start that leads to a member. */
    private int startOf(int member) {
        long place = 0;
        while (members.get(place) != member) {
            place++;
        }
        return starts.get(place);
    }

    /** Looks for an end component in which a node never meets a recurrence, once the search is complete. */
    public @Nullable Finding starvation(EndComponentFinder endComponents, Fairness fairness) {
        int[] all = members.copyFrom(0);
        for (Recurrence recurrence : program.recurrences()) {
            for (int node = 0; node < model.instance.nodes; node++) {
                FairEndComponent endComponent = endComponents.find(all, starving(node, recurrence), fairness);
                if (endComponent != null) {
                    int starved = node;
                    return (witnesses, any) -> witnesses.starvation(
                            endComponent, startOf(endComponent.home()), starved, recurrence.name());
                }
            }
        }
        return null;
    }

    private Predicate<Successors> starving(int node, Recurrence recurrence) {
        RuleTable rules = model.instance.rules.table();
        return step -> !step.moves(node)
                || !recurrence.isMetBy(rules.name(step.effect(node).rule()));
    }
}
