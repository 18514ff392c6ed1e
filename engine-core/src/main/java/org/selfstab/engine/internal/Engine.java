package org.selfstab.engine.internal;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Fairness;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.internal.Draws;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/**
 * Takes a program through steps, and counts them exactly.
 *
 * <p>A synchronous step is one sweep that stages every enabled node, and a commit. Under any other scheduler, a first
 * sweep updates the {@link Census}, the scheduler picks, and the staging sweep visits only its picks. Either way the
 * first sweep runs ahead of the step, which tells whether any node is enabled.
 */
public final class Engine implements AutoCloseable {
    private static final long EVERY_FIELD = -1;

    private final Program program;
    private final RuleTable table;
    private final long seed;
    private final int allLayers;
    private final RegisterStore store;
    private final StoreConfiguration configuration;
    private final StoreDraft draft;
    private final Sweeps sweeps;
    private final Chooser chooser;
    private final @Nullable Census census;
    private final Legitimacy legitimacy;
    private final Hints hints = new Hints();
    private final Counts counts;

    private boolean sweptAhead;
    private int activeLayers;
    private long changedSinceObserved = EVERY_FIELD;

    /** Begins at the configuration that is all zero. */
    public Engine(Graph graph, Identifiers ids, Program program, Scheduler scheduler, long seed, Parallelism limits) {
        this.program = program;
        this.table = new RuleTable(program);
        this.seed = seed;
        this.allLayers = (1 << program.layers().size()) - 1;
        this.counts = new Counts(table.size());
        this.chooser = scheduler.start(graph, seed);
        this.census = scheduler.fairness() == Fairness.SYNCHRONOUS
                ? null
                : new Census(graph.nodeCount(), program.layers().size(), table, chooser);
        this.store = new RegisterStore(program.layout(), graph.nodeCount());
        try {
            this.configuration = new StoreConfiguration(graph, ids, store);
            this.draft = new StoreDraft(graph, ids, store, this::disturb);
            this.sweeps = new Sweeps(CsrGraph.of(graph), ids, program, table, store, limits);
            this.legitimacy = program.legitimacy(configuration);
        } catch (RuntimeException | Error failure) {
            store.close();
            throw failure;
        }
        disturbAll();
    }

    public Program program() {
        return program;
    }

    public RuleTable rules() {
        return table;
    }

    /** After writing to it, call {@link #disturbAll}. */
    public RegisterStore store() {
        return store;
    }

    public Configuration configuration() {
        return configuration;
    }

    /** Writes registers between steps. The engine notices by itself. */
    public Draft draft() {
        return draft;
    }

    public Chooser chooser() {
        return chooser;
    }

    /** The nodes that the current round awaits. There are none under the synchronous scheduler, whose steps are rounds. */
    public BitSet awaited() {
        hasEnabledNode();
        return census == null ? new BitSet() : census.awaited();
    }

    /** Goes on with a round that awaits these nodes. The chooser hears of the current ranks first. */
    public void resumeRound(BitSet awaited) {
        hasEnabledNode();
        if (census != null) {
            census.await(awaited);
        }
    }

    /** Makes the next step begin a round. */
    public void endRound() {
        if (census != null) {
            census.await(new BitSet());
        }
    }

    /** The live counts. Writing to them sets the point from which counting goes on. */
    public Counts counts() {
        for (Worker worker : sweeps.workers) {
            for (int rule = 0; rule < table.size(); rule++) {
                counts.movesByRule[rule] += worker.movesByRule[rule];
                worker.movesByRule[rule] = 0;
            }
        }
        return counts;
    }

    public long steps() {
        return counts.steps;
    }

    /** Draws every field of every node uniformly. */
    public void randomize() {
        RandomRegisters random = new RandomRegisters(program.layout().fields(), Draws.stream(seed, "start"));
        Draft unwatched = new StoreDraft(configuration.graph(), configuration.identifiers(), store, node -> {});
        sweeps.forEachNode(node -> random.redraw(unwatched, node));
        disturbAll();
    }

    public void disturbAll() {
        forgetSweep();
        sweeps.marks().markEverywhere(allLayers);
    }

    private void disturb(int node) {
        forgetSweep();
        sweeps.marks().mark(node, allLayers);
        sweeps.marks().wakeNeighbors(node, allLayers);
    }

    private void forgetSweep() {
        if (sweptAhead && census == null) {
            forEachMove((node, rule, difference, from) -> sweeps.marks().mark(node, allLayers));
        }
        sweptAhead = false;
        changedSinceObserved = EVERY_FIELD;
    }

    public boolean hasEnabledNode() {
        store.checkOpen();
        if (!sweptAhead) {
            if (census == null) {
                sweeps.stage(StoreNode.coins(seed, counts.steps));
                activeLayers = 0;
                for (int worker = 0; worker < sweeps.involved(); worker++) {
                    activeLayers |= sweeps.workers[worker].activeLayers;
                }
            } else {
                sweeps.survey(census);
                activeLayers = census.activeLayers();
            }
            sweptAhead = true;
        }
        return activeLayers != 0;
    }

    public int enabledCount() {
        if (!hasEnabledNode()) {
            return 0;
        }
        return census == null ? stagedMoves() : census.enabledCount();
    }

    /** The number of a node's enabled rule, or {@link RuleTable#NONE}. */
    public int enabledRule(int node) {
        store.checkOpen();
        return sweeps.workers[0].enabledRule(node, allLayers);
    }

    public boolean isLegitimate() {
        if (hasEnabledNode() && !program.isTalkative()) {
            return false;
        }
        boolean holds = legitimacy.holds(hints);
        changedSinceObserved = 0;
        return holds;
    }

    /** Takes one step, and returns false instead if no node is enabled. */
    public boolean step() {
        if (!hasEnabledNode()) {
            return false;
        }
        boolean beginsRound = true;
        if (census != null) {
            beginsRound = census.choose(counts.steps, sweeps.marks());
            sweeps.stage(StoreNode.coins(seed, counts.steps));
            census.markPicks(sweeps.marks());
        }
        sweeps.commit();
        sweptAhead = false;
        counts.steps++;
        counts.rounds += beginsRound ? 1 : 0;
        counts.moves += stagedMoves();
        for (int i = 0; i < sweeps.involved(); i++) {
            Worker worker = sweeps.workers[i];
            changedSinceObserved |= worker.changedFields;
            if (worker.leaderChanged) {
                counts.lastLeaderChange = counts.steps;
            }
        }
        return true;
    }

    private int stagedMoves() {
        int moves = 0;
        for (int worker = 0; worker < sweeps.involved(); worker++) {
            moves += sweeps.workers[worker].moves;
        }
        return moves;
    }

    /** Receives a move, with its difference in the form that {@link RegisterStore#flip} takes. */
    @FunctionalInterface
    public interface MoveVisitor {
        void visit(int node, int rule, long[] difference, int from);
    }

    /** Visits the moves of the last step in no fixed order. Call it straight after {@link #step}. */
    public void forEachMove(MoveVisitor visitor) {
        for (int worker = 0; worker < sweeps.involved(); worker++) {
            List<Batch> batches = sweeps.workers[worker].outbox.filled();
            for (int i = 0; i < batches.size(); i++) {
                Batch batch = batches.get(i);
                for (int at = 0; at < batch.length; at += batch.stride) {
                    visitor.visit(batch.node(at), batch.rule(at), batch.records, at + 1);
                }
            }
        }
    }

    @Override
    public void close() {
        sweeps.close();
        configuration.invalidate();
        draft.invalidate();
        store.close();
    }

    private final class Hints implements Legitimacy.Hints {
        @Override
        public boolean mayHaveChanged(Field field) {
            return (changedSinceObserved & field.indexBits()) != 0;
        }

        @Override
        public boolean isActive(Layer layer) {
            List<Layer> layers = program.layers();
            int index = layers.indexOf(layer);
            if (index < 0) {
                throw new IllegalArgumentException("the layer of " + layer.names() + " is not the program's own");
            }
            return (activeLayers >>> index & 1) != 0;
        }
    }
}
