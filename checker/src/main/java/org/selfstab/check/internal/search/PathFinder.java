package org.selfstab.check.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Predicate;
import org.selfstab.check.internal.model.ConfigurationIndex;
import org.selfstab.check.internal.model.IntStack;
import org.selfstab.check.internal.model.OutOfDomainMove;
import org.selfstab.check.internal.model.PagedInts;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.check.internal.model.Walk;

/**
 * Finds short walks, breadth first, once the search is over. A depth-first search that stops early has seldom seen the
 * short way, so this looks beyond what it saw, but only for a while: one configuration can have 2^64 steps.
 */
final class PathFinder {
    private static final int EXTRA_CONFIGURATIONS = 200_000;
    private static final long EXTRA_STEPS = 1 << 12;
    private static final long BUDGET = 2_000_000;
    private static final int UNVISITED = 0;

    /** Tests a step. Each configuration is first offered as a step with no movers, to itself. */
    interface Goal {
        boolean isReachedBy(Successors step, int target);
    }

    /** The configurations that a walk may leave, and the actions that it may take. */
    record Restriction(Predicate<Successors> passable, Predicate<Successors> usable) {}

    static final Restriction ANYWHERE = new Restriction(from -> true, action -> true);

    private final TransitionSystem model;
    private final long searchedSteps;
    private final Successors at;
    private final IntStack queue;

    /** 1 more than the number of the configuration that led to each. */
    private final PagedInts links;

    private final int ceiling;
    private long stepsTried;

    PathFinder(TransitionSystem model) {
        this.model = model;
        this.searchedSteps = model.mostTransitionsFromOne();
        this.at = model.newSuccessors();
        this.queue = new IntStack(model.budget);
        this.links = new PagedInts(model.budget);
        this.ceiling = model.budget.configurations() + Math.min(EXTRA_CONFIGURATIONS, model.budget.room());
    }

    boolean isWithinBudget() {
        return stepsTried < BUDGET;
    }

    /** The shortest walk to the goal that it finds. The search must have seen that there is one. */
    Walk shortest(int start, Restriction restriction, Goal goal) {
        visit(start, start);
        for (long head = 0; head < queue.size(); head++) {
            int from = queue.get(head);
            if (!mayLeave(from, restriction)) {
                continue;
            }
            if (goal.isReachedBy(at, from)) {
                return retrace(start, from, restriction);
            }
            int target =
                    scan(restriction, Math.max(searchedSteps, isWithinBudget() ? EXTRA_STEPS : 0), (step, next) -> {
                        visit(next, from);
                        return goal.isReachedBy(step, next);
                    });
            if (target != ConfigurationIndex.ABSENT) {
                Walk.Edge last = at.step(target);
                Walk walk = retrace(start, from, restriction);
                walk.steps().add(last);
                return walk;
            }
        }
        throw model.instance.unrepeatable();
    }

    /** Also expands the configuration. */
    private boolean mayLeave(int from, Restriction restriction) {
        try {
            return restriction.passable.test(model.expand(from, at));
        } catch (OutOfDomainMove anotherViolation) {
            return false;
        }
    }

    /** Stops the cursor at the first of so many steps that reaches the goal, and returns its target or ABSENT. */
    private int scan(Restriction restriction, long steps, Goal goal) {
        long left = steps;
        while (left > 0 && at.nextAction()) {
            if (!restriction.usable.test(at)) {
                left--;
                continue;
            }
            do {
                int target = target();
                if (target != ConfigurationIndex.ABSENT && goal.isReachedBy(at, target)) {
                    return target;
                }
            } while (--left > 0 && at.nextOutcome());
        }
        return ConfigurationIndex.ABSENT;
    }

    private int target() {
        stepsTried++;
        int known = model.find(at);
        boolean mayAdd = model.budget.configurations() < ceiling && isWithinBudget();
        return known == ConfigurationIndex.ABSENT && mayAdd ? model.index.intern(at.key) : known;
    }

    private void visit(int id, int from) {
        if (links.get(id) == UNVISITED) {
            links.set(id, from + 1);
            queue.push(id);
        }
    }

    private Walk retrace(int start, int end, Restriction restriction) {
        IntArrayList backwards = new IntArrayList();
        for (int id = end; id != start; id = links.get(id) - 1) {
            backwards.push(id);
        }
        while (queue.size() > 0) {
            links.set(queue.pop(), UNVISITED);
        }
        Walk walk = new Walk(start);
        while (!backwards.isEmpty()) {
            int next = backwards.popInt();
            model.expand(walk.last(), at);
            if (scan(restriction, Math.max(searchedSteps, EXTRA_STEPS), (step, target) -> target == next) != next) {
                throw model.instance.unrepeatable();
            }
            walk.steps().add(at.step(next));
        }
        return walk;
    }
}
