package org.selfstab.engine.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/** One thread's tools for evaluating guards, staging moves and committing them. */
final class Worker {
    final Outbox outbox;
    final long[] movesByRule;

    /** What this worker has staged since {@link #reset}. */
    int moves;

    int activeLayers;
    long changedFields;
    boolean leaderChanged;

    private final StoreNode window;
    private final RegisterStore store;
    private final RuleTable table;
    private final Layer.Rules[] rules;
    private final long[] reads;
    private final int idempotentLayers;
    private final @Nullable Field leaderField;
    private final long leaderValue;
    private final int[] nodes;
    private final int[] layers;

    Worker(Program program, RuleTable table, Regions regions, RegisterStore store, StoreNode window) {
        List<Layer> all = program.layers();
        this.window = window;
        this.store = store;
        this.table = table;
        this.rules = all.stream().map(Layer::rules).toArray(Layer.Rules[]::new);
        this.reads = all.stream().mapToLong(Layer::reads).toArray();
        int idempotent = 0;
        for (int layer = 0; layer < all.size(); layer++) {
            idempotent |= all.get(layer).isIdempotent() ? 1 << layer : 0;
        }
        this.idempotentLayers = idempotent;
        this.leaderField = program.leaderField().orElse(null);
        this.leaderValue = program.leaderValue();
        this.outbox = new Outbox(regions, RegisterStore.registerWords(store.layout()));
        this.movesByRule = new long[table.size()];
        this.nodes = new int[regions.size()];
        this.layers = new int[regions.size()];
    }

    void reset() {
        outbox.clear();
        moves = 0;
        activeLayers = 0;
        changedFields = 0;
        leaderChanged = false;
    }

    void setCoins(long coins) {
        window.setCoins(coins);
    }

    /** Stages the move of each enabled node in a region, and marks the nodes that those moves can affect. */
    void stage(Frontier frontier, int index, Marks next) {
        int count = frontier.drain(index, nodes, layers);
        Batch batch = outbox.withRoomFor(count);
        for (int i = 0; i < count; i++) {
            int rule = fire(nodes[i], layers[i]);
            if (rule != RuleTable.NONE) {
                record(nodes[i], layers[i], rule, batch, next);
            }
        }
    }

    private void record(int node, int tried, int rule, Batch batch, Marks next) {
        long changed = window.changedFields();
        int fired = 1 << table.layer(rule);
        int readers = 0;
        for (int layer = 0; layer < reads.length; layer++) {
            readers |= (changed & reads[layer]) != 0 ? 1 << layer : 0;
        }
        // Its neighbours are still in the cache, so they are marked now rather than at the commit.
        next.markNeighbors(node, readers);
        int own = (tried & -fired | readers) & ~(fired & idempotentLayers) & ~next.everywhere();
        if (own != 0) {
            next.mark(node, own);
        }
        if (!leaderChanged && leaderField != null && (changed & leaderField.indexBits()) != 0) {
            leaderChanged = (window.get(leaderField) == leaderValue) != (window.staged(leaderField) == leaderValue);
        }
        moves++;
        activeLayers |= fired;
        changedFields |= changed;
        window.takeMove(batch.records, batch.add(node, rule));
    }

    /** Finds the enabled rule of each node in a region, and passes on those that differ from the census. */
    void survey(Frontier frontier, int index, Census census) {
        int count = frontier.drain(index, nodes, layers);
        Batch batch = outbox.withRoomFor(count);
        for (int i = 0; i < count; i++) {
            int node = nodes[i];
            int tried = layers[i] | census.undecidedLayers(node);
            int rule = enabledRule(node, tried);
            census.setUndecidedLayers(node, rule == RuleTable.NONE ? 0 : tried & -(1 << table.layer(rule)));
            if (rule != census.rule(node)) {
                batch.add(node, rule);
            }
        }
    }

    int enabledRule(int node, int layersToTry) {
        int rule = fire(node, layersToTry);
        window.discardMove();
        return rule;
    }

    private int fire(int node, int layersToTry) {
        window.focus(node);
        for (int rest = layersToTry; rest != 0; rest &= rest - 1) {
            int layer = Integer.numberOfTrailingZeros(rest);
            Enum<?> rule = rules[layer].fire(window);
            if (rule != null) {
                return table.number(layer, rule);
            }
            window.discardMove();
        }
        return RuleTable.NONE;
    }

    /** Commits batches from an outbox, its own or another's, until there are none. */
    void commit(Outbox from) {
        for (Batch batch = from.take(); batch != null; batch = from.take()) {
            for (int at = 0; at < batch.length; at += batch.stride) {
                store.flip(batch.node(at), batch.records, at + 1);
                movesByRule[batch.rule(at)]++;
            }
        }
    }
}
