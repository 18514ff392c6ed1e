package org.selfstab.scheduler.internal;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Objects;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;

/** Keeps the enabled nodes up to date for a chooser, and collects its picks. */
public final class EnabledSet implements Step {
    private static final String LOOKED_AHEAD = "asked about the move of";

    private final Chooser chooser;
    private final boolean followsRanks;
    private final Registers registers;
    private final NodeSet enabled;

    /** Each node's enabled rule, or {@link #DISABLED}. */
    private final byte[] rules;

    private final int[] ranks;
    private final long[] isPicked;
    private IntList picks = IntList.of();
    private long number;

    /** Takes the rank of each rule, of which there are at most 128. */
    public EnabledSet(int nodes, int[] ranks, Chooser chooser, Registers registers) {
        this.chooser = chooser;
        this.followsRanks = overridesRankChanged(chooser);
        this.registers = registers;
        this.enabled = new NodeSet(nodes);
        this.rules = new byte[nodes];
        this.ranks = ranks;
        this.isPicked = new long[nodes / Long.SIZE + 1];
        Arrays.fill(rules, (byte) DISABLED);
    }

    private static boolean overridesRankChanged(Chooser chooser) {
        try {
            return chooser.getClass()
                            .getMethod("rankChanged", int.class, int.class, int.class)
                            .getDeclaringClass()
                    != Chooser.class;
        } catch (NoSuchMethodException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** Whether the chooser overrides {@link Chooser#rankChanged}. If not, it sees nothing of what happens between steps. */
    public boolean followsRanks() {
        return followsRanks;
    }

    /** The number of a node's enabled rule, or {@link #DISABLED}. */
    public int rule(int node) {
        return rules[node];
    }

    /** Records a node's rule, and tells the chooser if its rank is new. One that asks for no rank takes any number for a rule. */
    public void setRule(int node, int rule) {
        int oldRank = followsRanks ? rank(node) : DISABLED;
        rules[node] = (byte) rule;
        if (rule == DISABLED) {
            enabled.remove(node);
        } else {
            enabled.add(node);
        }
        if (followsRanks && rank(node) != oldRank) {
            chooser.rankChanged(node, oldRank, rank(node));
        }
    }

    /** Asks the chooser for the picks of a step, each of which goes to the list as it is made. */
    public void choose(long stepNumber, IntList into) {
        picks = into;
        picks.clear();
        number = stepNumber;
        try {
            chooser.choose(this);
        } finally {
            for (int i = 0; i < picks.size(); i++) {
                isPicked[picks.getInt(i) >>> 6] = 0;
            }
        }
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
        return rules[node] == DISABLED ? DISABLED : ranks[rules[node]];
    }

    @Override
    public boolean isEnabled(int node) {
        return enabled.contains(Objects.checkIndex(node, rules.length));
    }

    @Override
    public void pick(int node) {
        if (!isPicked(requireEnabled(node, "picked"))) {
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

    @Override
    public long get(int node, String field) {
        return registers.get(node, field);
    }

    @Override
    public long next(int node, String field) {
        return registers.next(requireEnabled(node, LOOKED_AHEAD), field);
    }

    @Override
    public int enabledChange(int node) {
        return registers.enabledChange(requireEnabled(node, LOOKED_AHEAD), this);
    }

    @Override
    public long potentialChange(int node) {
        return registers.potentialChange(requireEnabled(node, LOOKED_AHEAD));
    }

    private int requireEnabled(int node, String verb) {
        if (node < 0 || node >= rules.length || !isEnabled(node)) {
            throw new IllegalArgumentException("the scheduler " + verb + " node " + node + ", which is not enabled");
        }
        return node;
    }
}
