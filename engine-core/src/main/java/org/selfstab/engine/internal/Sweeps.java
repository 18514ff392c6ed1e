package org.selfstab.engine.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.protocol.Program;
import org.selfstab.store.internal.RegisterStore;

/** Runs the phases of a step over the frontier: on the crew if they are large, else on the calling thread alone. */
final class Sweeps implements AutoCloseable {
    final Worker[] workers;

    private final Regions regions;
    private final BatchPool pool;
    private final Crew crew;
    private final Shares shares;
    private final long parallelWork;
    private final IntConsumer sweepJob = this::sweepShares;
    private final IntConsumer commitJob = this::commitAll;

    private Frontier current;
    private Frontier next;
    /** Null under the synchronous scheduler, which never surveys. */
    private @Nullable Census census;

    private boolean surveying;

    /** The workers that took part in the last sweep are the first so many. */
    private int involved = 1;

    Sweeps(CsrGraph graph, Identifiers ids, Program program, RuleTable table, RegisterStore store, Parallelism limits) {
        this.regions = new Regions(graph, program.layers().size(), limits.threads());
        int size = Math.min(limits.threads(), regions.count);
        long denseLimit = (long) limits.denseMarksPerNode() * regions.nodes / size;
        this.current = new Frontier(graph, regions, size, denseLimit);
        this.next = new Frontier(graph, regions, size, denseLimit);
        this.pool = new BatchPool(regions, RegisterStore.registerWords(store.layout()), size);
        this.workers = new Worker[size];
        Arrays.setAll(
                workers,
                i -> new Worker(graph, ids, program, table, regions, store, new Outbox(pool, i), next.marks(i)));
        this.crew = new Crew(size);
        this.shares = new Shares(size);
        this.parallelWork = size > 1 ? limits.minimumWork() : Long.MAX_VALUE;
    }

    /** Where the driving thread marks nodes for the next sweep. */
    Marks marks() {
        return next.marks(0);
    }

    int involved() {
        return involved;
    }

    /** Stages the move of every marked node that is enabled. */
    void stage(long coins) {
        surveying = false;
        sweep(coins);
    }

    /** Brings the census up to date for every marked node. */
    void survey(Census into) {
        census = into;
        surveying = true;
        sweep(0);
        for (int worker = 0; worker < involved; worker++) {
            Outbox outbox = workers[worker].outbox;
            for (Batch batch = outbox.take(); batch != null; batch = outbox.take()) {
                into.record(batch, involved == 1);
            }
        }
        into.announce();
    }

    private void sweep(long coins) {
        Frontier drained = current;
        current = next;
        next = drained;
        current.seal();
        pool.reset();
        int previous = involved;
        involved = current.work() >= parallelWork ? workers.length : 1;
        for (int worker = Math.max(previous, involved) - 1; worker >= 0; worker--) {
            workers[worker].reset();
            workers[worker].setCoins(coins);
        }
        if (involved > 1) {
            current.deal(shares);
            crew.run(sweepJob);
        } else {
            sweepRegions(0, 0, current.regionCount());
            finishSweep(0);
        }
    }

    private void sweepShares(int worker) {
        for (int chunk = shares.take(worker); chunk != Shares.EXHAUSTED; chunk = shares.take(worker)) {
            sweepRegions(worker, current.cut(chunk), current.cut(chunk + 1));
        }
        finishSweep(worker);
    }

    private void sweepRegions(int worker, int from, int to) {
        Worklist worklist = workers[worker].worklist;
        for (int index = from; index < to; index++) {
            current.drain(index, worklist);
            if (worklist.size >= Preloader.SLICE) {
                evaluate(worker);
            }
        }
    }

    private void finishSweep(int worker) {
        evaluate(worker);
        workers[worker].outbox.flush();
        next.marks(worker).flush();
    }

    private void evaluate(int worker) {
        if (surveying && census != null) {
            workers[worker].survey(census);
        } else {
            workers[worker].waker.prepare(next.marks(worker), census);
            workers[worker].stage();
        }
    }

    /** Writes the staged moves. */
    void commit() {
        if (involved > 1) {
            crew.run(commitJob);
        } else {
            commitAll(0);
        }
    }

    private void commitAll(int worker) {
        for (int turn = 0; turn < involved; turn++) {
            workers[worker].commit(workers[(worker + turn) % involved].outbox);
        }
    }

    /** Runs an action that may write a node's own register, for every node in parallel. */
    void forEachNode(IntConsumer action) {
        for (int worker = 0; worker < workers.length; worker++) {
            shares.assign(worker, 0, worker == 0 ? regions.count : 0);
        }
        IntConsumer job = worker -> {
            for (int region = shares.take(worker); region != Shares.EXHAUSTED; region = shares.take(worker)) {
                for (int node = regions.start(region); node < regions.end(region); node++) {
                    action.accept(node);
                }
            }
        };
        if (regions.nodes >= parallelWork) {
            crew.run(job);
        } else {
            job.accept(0);
        }
    }

    @Override
    public void close() {
        crew.close();
    }
}
