package org.selfstab.check.internal.search;

import org.jspecify.annotations.Nullable;
import org.selfstab.check.internal.model.ConfigurationIndex;
import org.selfstab.check.internal.model.IntStack;
import org.selfstab.check.internal.model.OutOfDomainMove;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.Claim;

/**
 * Explores all that can be reached from each start, and stops at the first violation.
 *
 * <p>Outside the legitimate set the search is depth first, and finds strongly connected components as it goes, by
 * Couvreur's algorithm (On-the-fly verification of linear temporal logic, 1999). Each component collects the nodes that
 * its steps serve. It holds a weakly fair cycle exactly when it serves them all, since one walk can take all its steps.
 * Under strong fairness, or with draws, such a cycle is not yet a livelock, and the whole component goes to the
 * {@link ComponentEvaluator}. While there is no cycle, a configuration's height is the length of the longest run from it.
 */
public final class ComponentSearch {
    /**
     * The mark of a legitimate configuration. Any other finished one has this plus its height, and an open one has the
     * complement of its place in {@link #open}.
     */
    static final int LEGITIMATE = ConfigurationIndex.NEW + 1;

    static final long EVERY_NODE = -1;

    private static final int RECENT = 64;

    private final TransitionSystem model;
    private final ConfigurationIndex index;
    private final Fairness fairness;
    private final LegitimateSearch legitimateSearch;
    private final ComponentEvaluator evaluator;

    /** The path to the present configuration: the step that each one is exploring, its height so far and its number. */
    private final IntStack frames;

    /** For each open component: what the step into it served, what it serves, and its first configuration's place. */
    private final IntStack roots;

    /** The configurations of the open components. */
    private final IntStack open;

    /** The cursors of the deepest frames. An older frame is expanded again, which keeps a frame small. */
    private final Successors[] recent = new Successors[RECENT];

    private @Nullable Finding finding;

    public ComponentSearch(
            TransitionSystem model,
            Fairness fairness,
            LegitimateSearch legitimateSearch,
            ComponentEvaluator evaluator) {
        this.model = model;
        this.index = model.index;
        this.fairness = fairness;
        this.legitimateSearch = legitimateSearch;
        this.evaluator = evaluator;
        this.frames = new IntStack(model.budget);
        this.roots = new IntStack(model.budget);
        this.open = new IntStack(model.budget);
    }

    /** The most steps from a finished configuration to legitimacy, if it leads to no cycle. */
    static int height(ConfigurationIndex index, int id) {
        return index.mark(id) - LEGITIMATE;
    }

    /** Returns a violation that the start can reach, or null. The search cannot go on after finding one. */
    @Nullable
    public Finding explore(int start) {
        try {
            if (index.mark(start) == ConfigurationIndex.NEW && enter(model.expand(start, slot(0)), 0)) {
                descend();
            }
        } catch (OutOfDomainMove move) {
            finding = Finding.at(move.configuration, Claim.outOfDomain(move.node));
        }
        return finding;
    }

    private void descend() {
        Successors at = slot(0);
        int depth = 0;
        int below = 0;
        while (finding == null) {
            below = Math.max(below, passFinished(at) - LEGITIMATE);
            if (at.movers == 0) {
                leave(at, below + 1);
                if (depth == 0) {
                    return;
                }
                int parent = frames.pop();
                below = Math.max(frames.pop(), below + 1);
                at = slot(--depth);
                (at.id == parent ? at : model.expand(parent, at)).restore(frames);
                continue;
            }
            int next = index.intern(at.key);
            if (index.mark(next) < 0) {
                closeCycle(next, at.served());
            } else if (enter(model.expand(next, slot(depth + 1)), at.served())) {
                at.save(frames);
                frames.push(below);
                frames.push(at.id);
                at = slot(++depth);
                below = 0;
            }
        }
    }

    /** Follows steps until one leads to a configuration that is not finished, or none is left. Returns their highest mark. */
    private int passFinished(Successors at) {
        int highest = LEGITIMATE;
        while (model.nextTransition(at)) {
            int mark = index.mark(index.number(at.key));
            if (mark < LEGITIMATE) {
                break;
            }
            highest = Math.max(highest, mark);
        }
        return highest;
    }

    private Successors slot(int depth) {
        if (recent[depth % RECENT] == null) {
            recent[depth % RECENT] = model.newSuccessors();
        }
        return recent[depth % RECENT];
    }

    /** Judges a new configuration, and returns whether the depth-first search must go into it. */
    private boolean enter(Successors at, long servedOnEntry) {
        if (model.isLegitimate(at)) {
            finding = legitimateSearch.explore(at);
            return false;
        }
        if (at.enabled == 0) {
            int deadlock = at.id;
            finding = (witnesses, start) -> witnesses.deadlock(deadlock, start);
            return false;
        }
        int place = (int) open.size();
        index.setMark(at.id, ~place);
        open.push(at.id);
        roots.pushLong(servedOnEntry);
        roots.pushLong(0);
        roots.push(place);
        return true;
    }

    /** Merges the components that a step back to an open configuration has joined. */
    private void closeCycle(int target, long servedByStep) {
        long served = servedByStep;
        int root = roots.pop();
        while (root > ~index.mark(target)) {
            long within = roots.popLong();
            long onEntry = roots.popLong();
            served |= within | onEntry;
            root = roots.pop();
        }
        served |= roots.popLong();
        roots.pushLong(served);
        roots.push(root);
        boolean fair = fairness == Fairness.UNFAIR || (fairness == Fairness.WEAKLY_FAIR && served == EVERY_NODE);
        if (fair && !model.hasDrawn()) {
            int first = root;
            FairEndComponent cycle = new FairEndComponent(target, id -> ~index.mark(id) >= first, step -> true, true);
            finding = (witnesses, start) -> witnesses.livelock(cycle, start);
        }
    }

    private void leave(Successors at, int height) {
        int root = roots.get(roots.size() - 1);
        if (open.get(root) != at.id) {
            return;
        }
        roots.pop();
        long served = roots.popLong();
        roots.popLong();
        for (long place = root; place < open.size(); place++) {
            index.setMark(open.get(place), LEGITIMATE + height);
        }
        if (evaluator.wants(served)) {
            finding = evaluator.settle(open.copyFrom(root), served, at);
        }
        open.truncate(root);
    }
}
