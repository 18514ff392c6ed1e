package org.selfstab.experiments.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Outcome;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.internal.run.MemoryEstimate;
import org.selfstab.experiments.internal.runner.ConcurrencyBudget;
import org.selfstab.experiments.internal.runner.ThreadPools;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;

/** Runs one protocol on one graph for several candidates at once. */
public final class Trials implements AutoCloseable {
    private final Simulation model;
    private final Limits limits;
    private final long patience;
    private final int threadsPerRun;
    private final ExecutorService pool;
    private final Set<Simulation> running = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    /** Runs differ from the model in their starts and schedules alone. They share the threads. A patience of 0 is none. */
    public Trials(Simulation model, Limits limits, long patience, int threads) {
        this.model = model;
        this.limits = limits;
        this.patience = patience;
        int wanted = Math.min(threads, HillClimber.GENERATION);
        MemoryEstimate each = new MemoryEstimate(
                model.program(), model.configuration().graph().nodeCount(), threads / wanted);
        int atOnce = ConcurrencyBudget.runsAtOnce(wanted, each, model.scheduler(), 0);
        this.threadsPerRun = threads / atOnce;
        this.pool = Executors.newFixedThreadPool(atOnce);
    }

    Simulation open(Candidate candidate) {
        return Simulation.of(model.configuration().graph(), model.protocol())
                .identifiers(model.configuration().identifiers())
                .scheduler(scheduler(candidate.schedule()))
                .seed(model.seed())
                .threads(threadsPerRun)
                .start(candidate.start())
                .open();
    }

    private Scheduler scheduler(@Nullable Schedule schedule) {
        if (schedule == null) {
            return model.scheduler();
        }
        return patience == 0 ? schedule : Schedulers.withPatience(schedule, patience);
    }

    /** The results in the order of the candidates. After {@link #cancel} they end before the first that was cut short. */
    List<Result> run(List<Candidate> candidates) throws InterruptedException {
        List<Callable<Result>> jobs = new ArrayList<>();
        candidates.forEach(candidate -> jobs.add(() -> run(candidate)));
        List<Result> results = new ArrayList<>();
        for (Future<Result> job : pool.invokeAll(jobs)) {
            results.add(ThreadPools.resultOf(job));
        }
        return results.stream()
                .takeWhile(result -> result.outcome() != Outcome.CANCELLED)
                .toList();
    }

    private Result run(Candidate candidate) {
        try (Simulation simulation = open(candidate)) {
            running.add(simulation);
            try {
                if (cancelled) {
                    simulation.cancel();
                }
                return simulation.run(limits);
            } finally {
                running.remove(simulation);
            }
        }
    }

    /** Ends the runs under way after their current steps. Any thread may call this. */
    public void cancel() {
        cancelled = true;
        running.forEach(Simulation::cancel);
    }

    boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void close() {
        ThreadPools.stop(pool);
    }
}
