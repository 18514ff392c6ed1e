package org.selfstab.engine.internal.step;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.FieldReads;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.engine.internal.RuleErrors;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.engine.internal.step.Worker.Task;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/** Runs the phases of a step: on all workers if they are large, else on the calling thread alone. */
final class Sweeps implements AutoCloseable {
    /** What all the workers share. There is no census under the synchronous scheduler. */
    record Parts(
            RuleTable table,
            FieldReads reads,
            Regions regions,
            RowTemplates templates,
            Moves moves,
            @Nullable EnabledRules census,
            RuleErrors errors) {}

    /** The marks that a typical move makes. */
    private static final int MARKS_PER_MOVE = 6;

    /** Generating edge tests pays once the edges times the greatest degree are so many times the minimum work. */
    private static final double WORTH_GENERATING = 256;

    final Worker[] workers;
    final Moves moves;
    final Regions regions;
    final WorkerPool pool;

    /** The marks from which a phase is worth sharing. */
    final long parallelWork;

    /** The moves past which a step is likely to wake most nodes. */
    private final double busyMoves;

    private final Parts parts;
    private final RegisterStore store;
    private final Frontier frontier;
    private final WorkStealingRanges ranges;
    private final IntConsumer sweepJob = this::sweepShares;
    private final IntConsumer commitJob = this::commitShares;

    private Task task = Task.STAGE;
    private long coins;

    /** Whether the last step made many moves, as the next is then likely to. */
    private boolean isLarge;

    /** Those in which movers wake all their neighbours. Every worker must go by the same set. */
    private int untestedLayers;

    /** The workers that may have taken part in the last sweep are the first so many. */
    private int involved = 1;

    Sweeps(
            CsrGraph graph,
            Identifiers ids,
            RegisterStore store,
            Program program,
            RuleTable table,
            @Nullable EnabledRules census,
            RuleErrors errors,
            Parallelism limits) {
        this.store = store;
        this.isLarge = census == null;
        this.untestedLayers = census == null ? table.allLayers() : 0;
        this.regions = new Regions(graph, program.layers().size(), limits.threads());
        int size = Math.min(limits.threads(), regions.count);
        int nodes = regions.nodes;
        long denseLimit = (long) (limits.denseMarksPerNode() * nodes / size);
        this.busyMoves = limits.denseMarksPerNode() * nodes / MARKS_PER_MOVE;
        this.parallelWork = size > 1 ? limits.minimumWork() : Long.MAX_VALUE;
        this.frontier = new Frontier(graph, regions, new MemoryPlan(program, size, census == null), denseLimit);
        this.moves =
                new Moves(store.layout(), nodes, Math.max(size * Frontier.CHUNKS_PER_WORKER, Picks.mostBatches(nodes)));
        this.parts = new Parts(table, new FieldReads(), regions, RowTemplates.of(graph), moves, census, errors);
        // A lattice stays in the cache, where an edge test costs as much as it saves.
        boolean testsEdges = !parts.templates.isLattice()
                && (double) graph.edgeCount() * graph.maxDegree() >= WORTH_GENERATING * limits.minimumWork();
        this.workers = new Worker[size];
        Arrays.setAll(workers, i -> {
            Kernel kernel = Kernel.of(program, graph, ids, store, parts.reads, testsEdges);
            return new Worker(
                    parts, kernel, new Prefetcher(kernel, parts.templates, limits.hubDegree()), frontier.marker(i));
        });
        this.pool = new WorkerPool(size);
        this.ranges = new WorkStealingRanges(size);
    }

    /** Call it whenever registers are written, with the {@link Field#indexBits} of what may have changed. */
    void notice(long changedFields) {
        for (Worker worker : workers) {
            worker.kernel.notice(changedFields);
        }
    }

    /** Where the driving thread marks nodes for the next sweep. */
    Marker marker() {
        return frontier.marker(0);
    }

    int involved() {
        return involved;
    }

    /** Stages the move of every marked node that is enabled, and returns the set of their rules' layers. */
    int stage(long stepCoins) {
        sweep(Task.STAGE, stepCoins);
        int active = 0;
        for (int worker = 0; worker < involved; worker++) {
            active |= workers[worker].activeLayers;
        }
        return active;
    }

    /** Does a task for every marked node. */
    void sweep(Task newTask, long stepCoins) {
        frontier.seal();
        begin(newTask, stepCoins);
        involve(frontier.work() >= parallelWork ? workers.length : 1);
        frontier.cut(involved, moves);
        if (involved > 1) {
            ranges.deal(moves.batchCount());
            pool.run(sweepJob);
        } else {
            enlist(0);
            sweepChunk(workers[0], 0);
        }
    }

    void begin(Task newTask, long stepCoins) {
        if (task != newTask) {
            task = newTask;
        }
        coins = stepCoins;
    }

    void involve(int count) {
        involved = count;
        for (int worker = 0; worker < count; worker++) {
            workers[worker].forgetFindings();
        }
    }

    /** Each worker readies itself, so that its tools stay in its own core's cache. */
    Worker enlist(int worker) {
        frontier.turn(worker);
        workers[worker].begin(task, coins, isLarge, untestedLayers);
        return workers[worker];
    }

    private void sweepShares(int index) {
        Worker worker = enlist(index);
        for (int chunk = ranges.take(index); chunk != WorkStealingRanges.EXHAUSTED; chunk = ranges.take(index)) {
            sweepChunk(worker, chunk);
        }
    }

    private void sweepChunk(Worker worker, int chunk) {
        Batch batch = moves.batch(chunk);
        worker.open(batch);
        for (int index = frontier.start(chunk), end = frontier.start(chunk + 1); index < end; index++) {
            frontier.drain(index, worker.worklist);
            worker.shareDone += frontier.share(index) * involved;
            worker.marker.pace(worker.shareDone);
            if (worker.worklist.size >= Prefetcher.NODES) {
                worker.evaluate();
            }
        }
        worker.evaluate();
        batch.to = worker.slot();
    }

    /** Call it while no move is staged, so that none can have been judged by fewer fields than the layers now read. */
    void acceptReads() {
        parts.reads.takeGrownLayers();
    }

    int stagedMoves() {
        int staged = 0;
        for (int worker = 0; worker < involved; worker++) {
            staged += workers[worker].moved;
        }
        return staged;
    }

    /** Writes the staged moves, on one thread unless their batches are {@code disjoint} in the store's words. */
    void commit(boolean disjoint) {
        // A move that was staged before a layer first read its field has woken nobody in that layer.
        int grown = parts.reads.takeGrownLayers();
        if (grown != 0) {
            marker().markEverywhere(grown);
        }
        store.noteWrite();
        forecast();
        if (involved > 1 && disjoint) {
            ranges.deal(moves.batchCount());
            pool.run(commitJob);
        } else {
            for (int batch = 0; batch < moves.batchCount(); batch++) {
                commit(workers[0], batch);
            }
        }
    }

    /** When many nodes move at once, most are woken whatever the edges say. */
    private void forecast() {
        boolean busy = stagedMoves() > busyMoves;
        boolean large = stagedMoves() >= Prefetcher.NODES;
        int untested = busy ? parts.table.allLayers() : workers[0].waker.futileLayers(workers[0].moved);
        // The workers read this object, so it is written only when it changes.
        if (isLarge != large || untestedLayers != untested) {
            isLarge = large;
            untestedLayers = untested;
        }
    }

    private void commitShares(int worker) {
        for (int batch = ranges.take(worker); batch != WorkStealingRanges.EXHAUSTED; batch = ranges.take(worker)) {
            commit(workers[worker], batch);
        }
    }

    private void commit(Worker worker, int batch) {
        moves.commit(moves.batch(batch), store, worker.movesByRule);
    }

    /** Runs an action that may write a node's own register, for every node in parallel. */
    void forEachNode(IntConsumer action) {
        ranges.deal(regions.count);
        IntConsumer job = worker -> {
            for (int region = ranges.take(worker);
                    region != WorkStealingRanges.EXHAUSTED;
                    region = ranges.take(worker)) {
                for (int node = regions.start(region); node < regions.end(region); node++) {
                    action.accept(node);
                }
            }
        };
        if (regions.nodes >= parallelWork) {
            pool.run(job);
        } else {
            job.accept(0);
        }
    }

    /** Forgets a sweep that failed halfway. The caller must mark every node. */
    void abandon() {
        frontier.clear();
        frontier.turn(0);
        moves.clear();
    }

    @Override
    public void close() {
        pool.close();
        moves.close();
        for (Worker worker : workers) {
            worker.prefetcher.close();
        }
    }
}
