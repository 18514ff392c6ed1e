package org.selfstab.engine.internal.step;

import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.engine.internal.Padded;
import org.selfstab.engine.internal.RuleErrors;
import org.selfstab.engine.internal.RuleTable;

/** One thread's tools for evaluating guards and staging moves. */
final class Worker extends Padded {
    /** What a sweep does with each node. */
    enum Task {
        /** Stages its move, if it is enabled. */
        STAGE,
        /** Notes its enabled rule, if that is not the one in the census. */
        SURVEY,
        /** The same if the round awaits it, and otherwise notes a doubt. */
        DOUBT
    }

    final Worklist worklist;
    final Prefetcher prefetcher;
    final Kernel kernel;
    final Marker marker;
    final Waker waker;
    final long[] movesByRule;

    /** What this worker has found since {@link #begin}. */
    int moved;

    double shareDone;
    int activeLayers;
    long changedFields;
    boolean leaderChanged;

    private final RuleTable table;
    private final RowTemplates templates;

    private final Moves moves;
    private final RuleErrors errors;
    private final @Nullable EnabledRules census;

    private Task task = Task.STAGE;

    /** The next slot to fill, and its record. */
    private int slot;

    private long record;

    Worker(Sweeps.Parts parts, Kernel kernel, Prefetcher prefetcher, Marker marker) {

        this.table = parts.table();
        this.kernel = kernel;
        this.templates = parts.templates();
        this.moves = parts.moves();
        this.census = parts.census();
        this.errors = parts.errors();
        this.prefetcher = prefetcher;
        this.marker = marker;
        this.waker = new Waker(table, kernel, marker, census == null || census.forgetsMovers());

        if (census != null) {
            kernel.enabledRules = census::rule;
        }
        this.movesByRule = new long[table.size() + LINE];

        this.worklist = new Worklist(parts.regions());
    }

    void begin(Task newTask, long coins, boolean isLarge, int untestedLayers) {
        waker.begin(untestedLayers);
        prefetcher.begin(isLarge);
        if (task != newTask) {
            task = newTask;
        }
        kernel.setCoins(coins);
        worklist.size = 0;
    }

    void forgetFindings() {
        moved = 0;
        shareDone = 0;
        activeLayers = 0;
        changedFields = 0;
        leaderChanged = false;
    }

    /** Has what it finds go to a batch, from the first slot on. */
    void open(Batch batch) {
        slot = batch.from;
        record = moves.record(batch, slot);
    }

    /** The slot after the last that it has filled. */
    int slot() {
        return slot;
    }

    /** Does its task for every node of the worklist, which it empties. */
    void evaluate() {
        if (census != null && task != Task.STAGE) {
            census.dropUnaffected(worklist);
            if (task == Task.DOUBT) {
                doubtUnawaited(census);
            }
        }
        for (int from = 0, count; from < worklist.size; from += count) {
            count = prefetcher.fetch(worklist.nodes, from, worklist.size);
            if (task == Task.STAGE) {
                stage(from, from + count);
            } else {
                judge(from, from + count);
            }
        }
        worklist.size = 0;
    }

    private void doubtUnawaited(EnabledRules known) {
        int kept = 0;
        for (int i = 0; i < worklist.size; i++) {
            int node = worklist.nodes[i];
            int layers = worklist.layers[i];
            if (known.isAwaited(node)) {
                worklist.nodes[kept] = node;
                worklist.layers[kept++] = layers;
            } else if (known.rule(node) != EnabledRules.doubt(layers)) {
                note(node, EnabledRules.doubt(layers));
            }
        }
        worklist.size = kept;
    }

    private void stage(int from, int to) {
        int[] nodes = worklist.nodes;
        int[] layers = worklist.layers;
        for (int i = from; i < to; i++) {
            kernel.focus(nodes[i], templates.distance(nodes[i]));
            int rule;
            try {
                rule = kernel.fire(layers[i]);
            } catch (RuntimeException failure) {
                throw errors.ruleFor(failure, kernel);
            }
            if (census != null) {
                confirm(census, rule);
            }
            if (rule != RuleTable.NONE) {
                record(rule, layers[i]);
            }
        }
    }

    private void confirm(EnabledRules known, int rule) {
        int node = kernel.node();
        if (!known.isDoubted(node) && !table.areAlternatives(rule, known.rule(node))) {
            throw errors.unrepeatable(kernel, rule, known.rule(node));
        }
        if (rule == RuleTable.NONE) {
            // Each pick keeps its slot.
            note(node, rule);
        }
    }

    private void record(int rule, int layers) {
        moved++;
        int layer = table.layer(rule);
        activeLayers |= 1 << layer;

        changedFields |= kernel.changedFields;
        leaderChanged |= kernel.changesLeader;
        kernel.copyMove(note(kernel.node(), rule));
        waker.afterMove(1 << layer, layers);
    }

    /** Fills a slot, and returns where a difference would go. */
    private long note(int node, int rule) {
        moves.setNode(slot++, node);
        long rest = Moves.setRule(record, rule);
        record += moves.recordBytes;
        return rest;
    }

    private void judge(int from, int to) {
        for (int i = from; i < to; i++) {
            int node = worklist.nodes[i];
            kernel.focus(node, templates.distance(node));
            int rule;
            try {
                rule = kernel.enabledRule(worklist.layers[i]);
            } catch (RuntimeException failure) {
                throw errors.ruleFor(failure, kernel);
            }
            if (census != null && census.isNews(node, rule, worklist.layers[i])) {
                note(node, rule);
            }
        }
    }
}
