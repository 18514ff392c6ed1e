package org.selfstab.engine.internal.step;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Counts;
import org.selfstab.engine.internal.Hints;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.engine.internal.MovePreview;
import org.selfstab.engine.internal.RandomRegisters;
import org.selfstab.engine.internal.ReaderThreads;
import org.selfstab.engine.internal.RuleErrors;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.engine.internal.StoreConfiguration;
import org.selfstab.engine.internal.StoreDraft;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Daemon;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.internal.Distributed;
import org.selfstab.scheduler.internal.Draws;
import org.selfstab.store.internal.RegisterStore;

/**
 * Takes a program through steps, and counts them exactly.
 *
 * <p>A synchronous step is one sweep that stages every enabled node, and a commit. Under any other scheduler, a first
 * sweep updates the {@link EnabledRules}, the scheduler picks, and its {@link Picks} are staged. Either way the first sweep runs
 * ahead of the step, which tells whether any node is enabled. If anything throws, the registers stay as they were, and the
 * next sweep relies on nothing.
 */
public final class Engine implements AutoCloseable {
    private final Program program;
    private final RuleTable table;
    private final long seed;
    private final RegisterStore store;
    private final ReaderThreads readers = new ReaderThreads();
    private final StoreConfiguration configuration;
    private final StoreDraft draft;
    private final Kernel kernel;
    private final Sweeps sweeps;
    private final RuleErrors errors;
    private final Chooser chooser;
    private final MovePreview preview;
    private final @Nullable ChosenMoves chosen;
    private final Legitimacy legitimacy;
    private final Hints hints;
    private final Counts counts;
    private final long[] difference;

    private boolean sweptAhead;

    /** Begins at the configuration that is all zero. */
    public Engine(Graph graph, Identifiers ids, Program program, Scheduler scheduler, long seed, Parallelism limits) {
        this.program = program;

        this.table = new RuleTable(program);
        this.seed = seed;

        this.counts = new Counts(table.size());
        this.errors = new RuleErrors(program, table, counts);
        this.chooser = scheduler.start(graph, seed);
        this.difference = new long[RegisterStore.registerWords(program.layout())];
        this.store = new RegisterStore(program.layout(), graph.nodeCount());
        try {
            this.preview = new MovePreview(graph, ids, store, program, errors, this::coins);
            EnabledRules census = scheduler.daemon() == Daemon.SYNCHRONOUS
                    ? null
                    : new EnabledRules(
                            graph.nodeCount(),
                            program.layers().size(),
                            table,
                            chooser,
                            scheduler instanceof Distributed,
                            preview);
            this.configuration = new StoreConfiguration(graph, ids, store, readers);
            this.draft = new StoreDraft(graph, ids, store, readers, this::disturb);

            this.legitimacy = program.legitimacy(configuration);
            this.sweeps = new Sweeps(CsrGraph.of(graph), ids, store, program, table, census, errors, limits);
            this.kernel = Kernel.of(program, graph, ids, store);
            this.chosen = census == null ? null : new ChosenMoves(census, sweeps);
        } catch (RuntimeException | Error failure) {
            store.close();
            throw failure;
        }

        this.hints = new Hints(program, job -> sweeps.pool.run(worker -> job.run()));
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
        return chosen == null ? new BitSet() : chosen.census.awaited();
    }

    /** Goes on with a round that awaits these nodes. The chooser hears of the current ranks first. */
    public void resumeRound(BitSet awaited) {
        hasEnabledNode();
        if (chosen != null) {
            chosen.census.await(awaited);
        }
    }

    /** Makes the next step begin a round. */
    public void endRound() {
        if (chosen != null) {
            chosen.census.await(new BitSet());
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
        sweeps.marker().markEverywhere(table.allLayers());
    }

    private void disturb(int node) {
        forgetSweep();
        if (sweeps.marker().everywhere() != table.allLayers()) {
            kernel.focus(node);
            sweeps.marker().wake(node, table.allLayers());
            sweeps.marker().wakeNeighbors(kernel, table.allLayers());
        }
    }

    private void forgetSweep() {
        if (sweptAhead && chosen == null) {
            forEachMove((node, rule, flips, from) -> sweeps.marker().wake(node, table.allLayers()));
        }
        sweptAhead = false;

        hints.changedFields = Hints.EVERY_FIELD;
        sweeps.notice(Hints.EVERY_FIELD);
    }

    private void recover() {
        sweptAhead = false;
        sweeps.abandon();
        disturbAll();
    }

    public boolean hasEnabledNode() {
        store.checkOpen();
        if (!sweptAhead) {
            try {
                hints.activeLayers = chosen == null ? sweeps.stage(coins()) : chosen.survey();
            } catch (RuntimeException | Error failure) {
                recover();
                throw failure;
            }

            sweptAhead = true;
        }
        return hints.activeLayers != 0;
    }

    private long coins() {
        return StoreNode.coins(seed, counts.steps);
    }

    public int enabledCount() {
        if (!hasEnabledNode()) {
            return 0;
        }
        if (chosen == null) {
            return sweeps.stagedMoves();
        }
        try {
            return chosen.exactCensus().enabledCount();
        } catch (RuntimeException | Error failure) {
            recover();
            throw failure;
        }
    }

    /** The number of a node's enabled rule, or {@link RuleTable#NONE}. */
    public int enabledRule(int node) {
        store.checkOpen();
        kernel.focus(node);
        kernel.setCoins(coins());
        try {
            return kernel.enabledRule(table.allLayers());
        } catch (RuntimeException failure) {
            throw errors.ruleFor(failure, kernel);
        }
    }

    public boolean isLegitimate() {
        if (hasEnabledNode() && !program.isTalkative()) {
            return false;
        }
        boolean holds = legitimacy.holds(hints);
        hints.changedFields = 0;

        return holds;
    }

    /** Takes one step, and returns false instead if no node is enabled. */
    public boolean step() {
        if (!hasEnabledNode()) {
            return false;
        }
        boolean beginsRound = true;
        if (chosen != null) {
            try {
                beginsRound = chosen.stage(counts.steps, coins());
            } catch (RuntimeException | Error failure) {
                recover();
                throw failure;
            }
        }
        sweeps.commit(chosen == null || chosen.picks.areDisjoint());
        sweptAhead = false;
        counts.steps++;
        counts.rounds += beginsRound ? 1 : 0;
        counts.moves += sweeps.stagedMoves();
        long changedFields = 0;
        for (int i = 0; i < sweeps.involved(); i++) {
            Worker worker = sweeps.workers[i];
            changedFields |= worker.changedFields;
            if (worker.leaderChanged) {
                counts.lastLeaderChange = counts.steps;
            }
        }
        hints.changedFields |= changedFields;
        sweeps.notice(changedFields);
        return true;
    }

    /** Receives a move, with its difference in the form that {@link RegisterStore#flip} takes. */
    @FunctionalInterface
    public interface MoveVisitor {
        void visit(int node, int rule, long[] difference, int from);
    }

    /** Visits the moves of the last step in no fixed order. Call it straight after {@link #step}. */
    public void forEachMove(MoveVisitor visitor) {
        sweeps.moves.forEach(visitor, difference);
    }

    /** No call may be under way, but another thread may be reading the {@link #configuration}. */
    @Override
    public void close() {
        sweeps.close();
        preview.close();
        configuration.invalidate();
        draft.invalidate();
        store.refuseUse();
        if (readers.shutOut()) {
            store.close();
        }
    }
}
