package org.selfstab.engine.internal.step;

import java.util.function.IntConsumer;
import org.selfstab.engine.internal.step.Worker.Task;

/** The phases of a step under a scheduler that chooses: a survey for the {@link EnabledRules}, and staging the {@link Picks}. */
final class ChosenMoves {
    final EnabledRules census;
    final Picks picks;

    private final Sweeps sweeps;
    private final IntConsumer picksJob = this::stageQueuedPicks;

    ChosenMoves(EnabledRules census, Sweeps sweeps) {
        this.census = census;
        this.sweeps = sweeps;
        this.picks = new Picks(sweeps.moves, sweeps.regions.nodes, sweeps.parallelWork / 2, this::callHelpers);
    }

    /** Brings the census up to date for every marked node, and returns the set of the enabled rules' layers. */
    int survey() {
        survey(census.admitsDoubts() ? Task.DOUBT : Task.SURVEY);
        settle(census.doubtsThatMatter());
        return census.activeLayers();
    }

    private void survey(Task task) {
        sweeps.sweep(task, 0);
        census.record(sweeps.moves);
        sweeps.acceptReads();
    }

    /** The census, with no doubt left. Nothing may have been marked since the last survey. */
    EnabledRules exactCensus() {
        settle(census.doubtedLayers());
        return census;
    }

    private void settle(int doubtedLayers) {
        if (doubtedLayers != 0) {
            census.markDoubts(doubtedLayers, sweeps.marker());
            survey(Task.SURVEY);
        }
    }

    /** Asks the scheduler, stages the moves of its picks, and returns whether their step begins a round. */
    boolean stage(long step, long coins) {
        if (census.doubtsThatMatter() != 0 || !tryStaging(step, coins)) {
            exactCensus();
            tryStaging(step, coins);
        }
        return census.countRound(picks);
    }

    /** Fails if no enabled node's coin may have come up. The scheduler then draws lots, which needs the exact census. */
    private boolean tryStaging(long step, long coins) {
        sweeps.begin(Task.STAGE, coins);
        sweeps.involve(1);
        try {
            census.choose(step, picks);
        } catch (RuntimeException | Error failure) {
            picks.finish();
            dismissHelpers();
            throw failure;
        }
        Batch last = picks.finish();
        if (picks.size() == 1 && census.doubtedLayers() != 0) {
            return false;
        }
        try {
            stage(sweeps.enlist(0), last);
        } finally {
            dismissHelpers();
        }
        return sweeps.stagedMoves() > 0;
    }

    private void callHelpers() {
        sweeps.involve(sweeps.workers.length);
        sweeps.pool.open(picksJob);
    }

    private void dismissHelpers() {
        if (sweeps.involved() > 1) {
            try {
                sweeps.pool.finish();
            } finally {
                picks.abandon();
            }
        }
    }

    private void stageQueuedPicks(int index) {
        Worker worker = sweeps.enlist(index);
        for (Batch batch; (batch = picks.take(sweeps.pool.waiting(index))) != null; ) {
            stage(worker, batch);
        }
    }

    private void stage(Worker worker, Batch batch) {
        Worklist list = worker.worklist;
        worker.open(batch);
        for (int from = batch.from; from < batch.to; from += Prefetcher.NODES) {
            list.size = Math.min(Prefetcher.NODES, batch.to - from);
            for (int i = 0; i < list.size; i++) {
                list.nodes[i] = sweeps.moves.node(from + i);
                list.layers[i] = census.layersFromEnabled(list.nodes[i]);
            }
            // Most schedulers pick in ascending order.
            worker.marker.pace(sweeps.regions.shareUpTo(list.nodes[list.size - 1]));
            worker.evaluate();
        }
    }
}
