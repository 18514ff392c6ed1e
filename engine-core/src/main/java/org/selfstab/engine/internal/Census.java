package org.selfstab.engine.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Step;
import org.selfstab.scheduler.internal.Ballot;
import org.selfstab.scheduler.internal.NodeSet;

/**
 * The enabled rule of every node, kept for schedulers that choose. It feeds the chooser and counts rounds. All of it but
 * the nodes that the round still awaits can be computed again from the registers.
 */
final class Census {
    private final RuleTable table;
    private final Ballot ballot;
    private final byte[] rules;
    /** The layers not known to be disabled at a node: the enabled one, and marked ones that it hid. */
    private final byte[] undecidedLayers;

    private final int[] enabledInLayer;
    private final NodeSet unannounced;
    private final NodeSet awaited;

    Census(int nodes, int layers, RuleTable table, Chooser chooser) {
        this.table = table;
        this.ballot = new Ballot(nodes, chooser);
        this.rules = new byte[nodes];
        this.undecidedLayers = new byte[nodes];
        this.enabledInLayer = new int[layers];
        this.unannounced = new NodeSet(nodes);
        this.awaited = new NodeSet(nodes);
        Arrays.fill(rules, (byte) RuleTable.NONE);
    }

    int rule(int node) {
        return rules[node];
    }

    int undecidedLayers(int node) {
        return Byte.toUnsignedInt(undecidedLayers[node]);
    }

    /** The worker that holds the node's region may call this during a sweep. */
    void setUndecidedLayers(int node, int layers) {
        undecidedLayers[node] = (byte) layers;
    }

    /** Takes in a survey's findings. If they may be out of order, the chooser hears of them at {@link #announce}. */
    void record(Batch batch, boolean inOrder) {
        for (int at = 0; at < batch.length; at += batch.stride) {
            int node = batch.node(at);
            int rule = batch.rule(at);
            if (rules[node] != RuleTable.NONE) {
                enabledInLayer[table.layer(rules[node])]--;
            }
            if (rule != RuleTable.NONE) {
                enabledInLayer[table.layer(rule)]++;
            } else {
                awaited.remove(node);
            }
            rules[node] = (byte) rule;
            if (inOrder) {
                announce(node);
            } else {
                unannounced.add(node);
            }
        }
    }

    void announce() {
        for (int node = unannounced.next(0); node >= 0; node = unannounced.next(node)) {
            unannounced.remove(node);
            announce(node);
        }
    }

    private void announce(int node) {
        ballot.setRank(node, rules[node] == RuleTable.NONE ? Step.DISABLED : table.rank(rules[node]));
    }

    int activeLayers() {
        int active = 0;
        for (int layer = 0; layer < enabledInLayer.length; layer++) {
            active |= enabledInLayer[layer] > 0 ? 1 << layer : 0;
        }
        return active;
    }

    int enabledCount() {
        return ballot.enabledCount();
    }

    /** Asks the scheduler, and marks its picks. Returns whether this step begins a round. */
    boolean choose(long step, Marks picks) {
        // A scheduler may throw, so nothing changes until it has answered.
        ballot.hold(step);
        boolean beginsRound = awaited.size() == 0;
        if (beginsRound) {
            for (int node = ballot.nextEnabled(0); node >= 0; node = ballot.nextEnabled(node + 1)) {
                awaited.add(node);
            }
        }
        for (int i = 0; i < ballot.pickedCount(); i++) {
            int node = ballot.picked(i);
            picks.mark(node, 1 << table.layer(rules[node]));
            awaited.remove(node);
        }
        return beginsRound;
    }

    /** Marks the picks for the next survey, which must see them even if their moves promise to disable them. */
    void markPicks(Marks next) {
        for (int i = 0; i < ballot.pickedCount(); i++) {
            int node = ballot.picked(i);
            next.mark(node, undecidedLayers(node));
        }
    }

    /** The nodes that have been enabled since the round began, and have not moved. */
    BitSet awaited() {
        BitSet nodes = new BitSet();
        for (int node = awaited.next(0); node >= 0; node = awaited.next(node + 1)) {
            nodes.set(node);
        }
        return nodes;
    }

    /** Makes the round await those of these nodes that are enabled, and no others. */
    void await(BitSet nodes) {
        for (int node = awaited.next(0); node >= 0; node = awaited.next(node)) {
            awaited.remove(node);
        }
        nodes.stream().filter(ballot::isEnabled).forEach(awaited::add);
    }
}
