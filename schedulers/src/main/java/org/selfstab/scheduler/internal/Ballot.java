package org.selfstab.scheduler.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;

/** Keeps the enabled nodes up to date for a chooser, and collects its picks. */
public final class Ballot implements Step {
    private final Chooser chooser;
    private final NodeSet enabled;
    private final byte[] ranks;
    private final long[] isPicked;
    private final IntArrayList picks = new IntArrayList();
    private long number;

    public Ballot(int nodes, Chooser chooser) {
        this.chooser = chooser;
        this.enabled = new NodeSet(nodes);
        this.ranks = new byte[nodes];
        this.isPicked = new long[nodes / Long.SIZE + 1];
        Arrays.fill(ranks, (byte) DISABLED);
    }

    /** Records a node's rank, at most 127, and tells the chooser if it is new. */
    public void setRank(int node, int rank) {
        int old = ranks[node];
        if (rank == old) {
            return;
        }
        ranks[node] = (byte) rank;
        if (rank == DISABLED) {
            enabled.remove(node);
        } else {
            enabled.add(node);
        }
        chooser.rankChanged(node, old, rank);
    }

    /** Forgets the last picks and asks the chooser for those of this step. */
    public void hold(long stepNumber) {
        for (int i = 0; i < picks.size(); i++) {
            isPicked[picks.getInt(i) >>> 6] = 0;
        }
        picks.clear();
        number = stepNumber;
        chooser.choose(this);
        if (picks.isEmpty()) {
            throw new IllegalStateException("the scheduler picked none of the " + enabled.size() + " enabled nodes");
        }
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public int enabledCount() {
        return enabled.size();
    }

    @Override
    public int enabled(int index) {
        return enabled.get(index);
    }

    @Override
    public int nextEnabled(int from) {
        return enabled.next(from);
    }

    @Override
    public int rank(int node) {
        return ranks[node];
    }

    @Override
    public void pick(int node) {
        if (node < 0 || node >= ranks.length || !isEnabled(node)) {
            throw new IllegalArgumentException("the scheduler picked node " + node + ", which is not enabled");
        }
        if (!isPicked(node)) {
            isPicked[node >>> 6] |= 1L << node;
            picks.add(node);
        }
    }

    @Override
    public boolean isPicked(int node) {
        return (isPicked[node >>> 6] >>> node & 1) != 0;
    }

    @Override
    public int pickedCount() {
        return picks.size();
    }

    @Override
    public int picked(int index) {
        return picks.getInt(index);
    }
}
