package org.selfstab.engine.internal.step;

import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import java.util.Arrays;
import java.util.BitSet;
import org.selfstab.engine.internal.MovePreview;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.internal.EnabledSet;

/**
 * The enabled rule of every node, kept for schedulers that choose. It feeds the chooser and counts rounds. All of it but
 * the nodes that the round still awaits can be computed again from the registers. Workers only read it.
 *
 * <p>If the scheduler tosses a coin for each node, a woken node need not be tried until its coin comes up. Till then its
 * entry is a <em>doubt</em>: the first layer that may be enabled. The chooser takes it for enabled, and staging finds out.
 * The nodes that the round awaits are never in doubt, so rounds stay exact.
 */
final class EnabledRules {
    /** The entry for a doubt of layer 0. Those of later layers count down from it. */
    private static final int DOUBT = RuleTable.NONE - 1;

    private final RuleTable table;
    private final boolean tossesCoins;
    private final EnabledSet enabledSet;
    private final int allLayers;
    private final int[] enabledInLayer;
    private final int[] doubtsOfLayer;
    private final long[] awaited;
    private int awaitedCount;

    EnabledRules(int nodes, int layers, RuleTable table, Chooser chooser, boolean tossesCoins, MovePreview preview) {
        int[] ranks = new int[table.size()];
        Arrays.setAll(ranks, table::rank);
        this.table = table;
        this.tossesCoins = tossesCoins;
        this.enabledSet = new EnabledSet(nodes, ranks, chooser, preview);
        this.allLayers = (1 << layers) - 1;
        this.enabledInLayer = new int[layers];
        this.doubtsOfLayer = new int[layers];
        this.awaited = new long[nodes / Long.SIZE + 1];
    }

    int rule(int node) {
        return enabledSet.rule(node);
    }

    boolean isEnabled(int node) {
        return enabledSet.isEnabled(node);
    }

    /** Whether a mover counts as disabled until a survey finds otherwise. A chooser that hears of ranks would notice. */
    boolean forgetsMovers() {
        return !enabledSet.followsRanks();
    }

    /** The layer of a node's enabled rule, and the later ones that it hides. */
    int layersFromEnabled(int node) {
        return -layerOf(node) & allLayers;
    }

    /** The layer of a node's enabled rule as a set, or the empty one. */
    private int layerOf(int node) {
        int rule = rule(node);
        return rule == RuleTable.NONE ? 0 : 1 << (rule <= DOUBT ? DOUBT - rule : table.layer(rule));
    }

    /** Whether a survey may leave doubts. A round begins with the exact set of enabled nodes. */
    boolean admitsDoubts() {
        return tossesCoins && awaitedCount > 0;
    }

    /** The entry that says that any of these layers may be enabled. */
    static int doubt(int layers) {
        return DOUBT - Integer.numberOfTrailingZeros(layers);
    }

    boolean isDoubted(int node) {
        return rule(node) <= DOUBT;
    }

    int doubtedLayers() {
        return tossesCoins ? layersWithAny(doubtsOfLayer) : 0;
    }

    /** The layers whose doubts stand in the way of the next round, or of knowing the {@link #activeLayers}. */
    int doubtsThatMatter() {
        int doubted = doubtedLayers();
        if (doubted == 0 || !admitsDoubts()) {
            return doubted;
        }
        int inactive = allLayers & ~activeLayers();
        return inactive == 0 ? 0 : doubted & 2 * Integer.highestOneBit(inactive) - 1;
    }

    void markDoubts(int layers, Marker marker) {
        for (int node = enabledSet.nextEnabled(0); node >= 0; node = enabledSet.nextEnabled(node + 1)) {
            if (isDoubted(node) && (layerOf(node) & layers) != 0) {
                marker.wake(node, layerOf(node));
            }
        }
    }

    boolean isAwaited(int node) {
        return (awaited[node >>> 6] >>> node & 1) != 0;
    }

    /**
     * Leaves in a worklist what a survey must try. An enabled layer hides the later ones, so their marks count for nothing
     * until it is marked itself, and then they must all be tried.
     */
    void dropUnaffected(Worklist list) {
        int kept = 0;
        for (int i = 0; i < list.size; i++) {
            int node = list.nodes[i];
            int marked = list.layers[i];
            int enabled = layerOf(node);
            int tried = (marked & enabled - 1 | -(marked & enabled)) & allLayers;
            list.nodes[kept] = node;
            list.layers[kept] = tried;
            kept += -tried >>> 31;
        }
        list.size = kept;
    }

    /** Whether finding this rule, or none, in the layers that were tried changes a node's entry. */
    boolean isNews(int node, int rule, int tried) {
        return rule == RuleTable.NONE ? (layerOf(node) & tried) != 0 : rule != rule(node);
    }

    /** Takes in a survey's findings, which ascend as the chooser expects. */
    void record(Moves findings) {
        for (int index = 0; index < findings.batchCount(); index++) {
            Batch batch = findings.batch(index);
            for (int slot = batch.from; slot < batch.to; slot++) {
                record(findings.node(slot), Moves.rule(findings.record(batch, slot)));
            }
        }
    }

    private void record(int node, int rule) {
        count(rule(node), -1);
        count(rule, 1);
        if (rule == RuleTable.NONE) {
            excuse(node);
        }
        enabledSet.setRule(node, rule);
    }

    private void count(int rule, int change) {
        if (rule <= DOUBT) {
            doubtsOfLayer[DOUBT - rule] += change;
        } else if (rule != RuleTable.NONE) {
            enabledInLayer[table.layer(rule)] += change;
        }
    }

    int activeLayers() {
        return layersWithAny(enabledInLayer);
    }

    private static int layersWithAny(int[] counts) {
        int layers = 0;
        for (int layer = 0; layer < counts.length; layer++) {
            layers |= counts[layer] > 0 ? 1 << layer : 0;
        }
        return layers;
    }

    void forEachEnabled(IntIntBiConsumer nodeAndRule) {
        for (int node = enabledSet.nextEnabled(0); node >= 0; node = enabledSet.nextEnabled(node + 1)) {
            nodeAndRule.accept(node, rule(node));
        }
    }

    int enabledCount() {
        return enabledSet.enabledCount();
    }

    /** Asks the scheduler. It may throw, so nothing changes until {@link #countRound}. */
    void choose(long step, Picks picks) {
        enabledSet.choose(step, picks);
    }

    /** Notes that the picks move, and returns whether their step begins a round. */
    boolean countRound(Picks picks) {
        boolean beginsRound = awaitedCount == 0;
        if (beginsRound) {
            for (int node = enabledSet.nextEnabled(0); node >= 0; node = enabledSet.nextEnabled(node + 1)) {
                await(node);
            }
        }
        for (int i = 0; i < picks.size(); i++) {
            if (forgetsMovers()) {
                record(picks.getInt(i), RuleTable.NONE);
            } else {
                excuse(picks.getInt(i));
            }
        }
        return beginsRound;
    }

    /** The nodes that have been enabled since the round began, and have not moved. */
    BitSet awaited() {
        return BitSet.valueOf(awaited);
    }

    /** Makes the round await those of these nodes that are enabled, and no others. */
    void await(BitSet nodes) {
        if (awaitedCount > 0) {
            Arrays.fill(awaited, 0);
            awaitedCount = 0;
        }
        nodes.stream().filter(enabledSet::isEnabled).forEach(this::await);
    }

    private void await(int node) {
        awaited[node >>> 6] |= 1L << node;
        awaitedCount++;
    }

    private void excuse(int node) {
        awaitedCount -= (int) (awaited[node >>> 6] >>> node & 1);
        awaited[node >>> 6] &= ~(1L << node);
    }
}
