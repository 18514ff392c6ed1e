package org.selfstab.scheduler.internal;

import java.util.ArrayList;
import java.util.List;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;

/** Sorts the enabled nodes into tiers, and picks one node uniformly from the lowest tier that has any. */
final class PriorityChooser implements Chooser {
    /** Gives an enabled node its tier, from 0 up. */
    @FunctionalInterface
    interface Tiering {
        int tier(int node, int rank);
    }

    private final int nodes;
    private final long draws;
    private final Tiering tiering;
    private final List<NodeSet> tiers = new ArrayList<>();

    PriorityChooser(int nodes, long draws, Tiering tiering) {
        this.nodes = nodes;
        this.draws = draws;
        this.tiering = tiering;
    }

    @Override
    public void rankChanged(int node, int oldRank, int newRank) {
        if (oldRank != Step.DISABLED) {
            tiers.get(tiering.tier(node, oldRank)).remove(node);
        }
        if (newRank != Step.DISABLED) {
            int tier = tiering.tier(node, newRank);
            while (tiers.size() <= tier) {
                tiers.add(new NodeSet(nodes));
            }
            tiers.get(tier).add(node);
        }
    }

    @Override
    public void choose(Step step) {
        int tier = 0;
        while (tiers.get(tier).size() == 0) {
            tier++;
        }
        NodeSet lowest = tiers.get(tier);
        step.pick(lowest.get(Draws.index(draws, step.number(), lowest.size())));
    }
}
