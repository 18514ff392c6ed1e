package org.selfstab.check.internal.search;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.check.internal.model.Walk;
import org.selfstab.scheduler.Fairness;

/**
 * Finds a short fair loop in an end component. With draws it visits every outcome of each of its actions, so none is a
 * way out.
 */
final class LoopFinder {
    private final TransitionSystem model;
    private final PathFinder paths;
    private final FairEndComponent endComponent;
    private final Fairness fairness;
    private final Successors at;
    private final PathFinder.Restriction inside;
    private final PathFinder.Restriction homewards;

    LoopFinder(TransitionSystem model, PathFinder paths, FairEndComponent endComponent, Fairness fairness) {
        this.model = model;
        this.paths = paths;
        this.endComponent = endComponent;
        this.fairness = fairness;
        this.at = model.newSuccessors();
        this.inside = new PathFinder.Restriction(from -> true, action -> endComponent.keeps(model, action));
        // The search may have missed the short way round. It stops early only in a cycle that is at most weakly
        // fair, and no detour undoes that.
        this.homewards = endComponent.partial()
                ? new PathFinder.Restriction(from -> !model.isLegitimate(from), Successors::isCertain)
                : inside;
    }

    Walk shortLoop() {
        Walk first = new LoopBuilder(endComponent.home()).complete();
        Walk best = first;
        for (int i = 1; i < first.length() && paths.isWithinBudget(); i++) {
            if (endComponent.members().test(first.configuration(i))) {
                Walk other = new LoopBuilder(first.configuration(i)).complete();
                best = other.length() < best.length() ? other : best;
            }
        }
        return best;
    }

    /** Goes to the nearest step that it still owes a node, then to the nearest outcome not yet seen, and then home. */
    private final class LoopBuilder {
        private final int home;
        private final Walk walk;
        private final IntSet visited = new IntOpenHashSet();
        private final IntSet unseen = new IntOpenHashSet();
        private long served;
        private long moved;
        private long enabled;

        LoopBuilder(int home) {
            this.home = home;
            this.walk = new Walk(home);
            visited.add(home);
        }

        Walk complete() {
            while (owed() != 0 || !unseen.isEmpty() || walk.length() == 0 || walk.last() != home) {
                nextLeg().steps().forEach(this::take);
            }
            return walk;
        }

        private long owed() {
            return switch (fairness) {
                case UNFAIR -> 0;
                case WEAKLY_FAIR -> ~served & -1L >>> -model.instance.nodes;
                case STRONGLY_FAIR -> enabled & ~moved;
            };
        }

        private Walk nextLeg() {
            long owed = owed();
            if (owed != 0) {
                return paths.shortest(
                        walk.last(),
                        inside,
                        (step, target) -> step.movers != 0
                                && ((fairness == Fairness.WEAKLY_FAIR ? step.served() : step.movers) & owed) != 0);
            }
            return unseen.isEmpty()
                    ? paths.shortest(walk.last(), homewards, (step, target) -> step.movers != 0 && target == home)
                    : paths.shortest(walk.last(), inside, (step, target) -> unseen.contains(target));
        }

        private void take(Walk.Edge step) {
            model.expand(walk.last(), at).seek(step);
            served |= at.served();
            moved |= at.movers;
            enabled |= at.enabled;
            walk.steps().add(step);
            visited.add(step.target());
            unseen.remove(step.target());
            at.everyOutcome(outcome -> {
                int target = model.target(outcome);
                if (!visited.contains(target)) {
                    unseen.add(target);
                }
                return true;
            });
        }
    }
}
