package org.selfstab.experiments;

import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.experiments.internal.runner.ThreadPools;
import org.selfstab.experiments.internal.search.HillClimber;
import org.selfstab.experiments.internal.search.Proposals;
import org.selfstab.experiments.internal.search.Trials;
import org.selfstab.run.internal.RunOption;
import org.selfstab.scheduler.Daemon;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.internal.PatientScheduler;
import org.selfstab.trace.Claim;
import org.selfstab.trace.Trace;

/**
 * Searches for the start, the schedule or both with which a simulation stabilizes most slowly.
 *
 * <pre>{@code
 * try (Simulation model = Simulation.of(graph, protocol).open()) {
 *     WorstSearch.Found worst = WorstSearch.from(model).measure(Result::moves).run();
 * }
 * }</pre>
 *
 * <p>The figure is a lower bound on the worst case. It does not depend on the threads.
 */
public final class WorstSearch {
    private final Simulation model;
    private ToLongFunction<Result> measure = Result::rounds;
    private Space space = Space.STARTS;
    private int tries;
    private long patience;
    private Limits limits = Limits.none();
    private int threads = Runtime.getRuntime().availableProcessors();
    private ObjIntConsumer<Result> progress = (worst, done) -> {};
    private @Nullable Trials running;
    private boolean cancelled;

    /** What a search varies. */
    public enum Space {
        STARTS,
        SCHEDULES,
        BOTH
    }

    /**
     * The slowest run that was tried. One that did not stabilize is slower than any that did, and ends the search.
     *
     * @param trace the start, where {@code trace.start(0)} begins a simulation; and every step, if schedules were searched
     * @param result of that run
     * @param baseline of the run from the model's own configuration
     */
    public record Found(Trace trace, Result result, Result baseline, int tries) {
        @Override
        public String toString() {
            return result + ", the slowest of " + tries + (tries == 1 ? " try" : " tries");
        }
    }

    private WorstSearch(Simulation model) {
        this.model = model;
        this.patience = model.scheduler() instanceof PatientScheduler patient ? patient.patience() : 0;
    }

    /**
     * Every try has the model's graph, protocol, identifiers and seed, and no faults. The first also has its
     * configuration and scheduler. The model is only read, and must stay open and unchanged while the search runs.
     */
    public static WorstSearch from(Simulation model) {
        return new WorstSearch(model);
    }

    /**
     * The default is {@link Space#STARTS}, under the model's scheduler. A searched schedule moves any of the enabled nodes
     * in a step, or just one if that scheduler never moves two neighbours at once.
     */
    public WorstSearch search(Space what) {
        space = what;
        return this;
    }

    /** Makes the searched schedules weakly fair, as {@code Schedulers.withPatience} does. The default is the model's. */
    public WorstSearch patience(long steps) {
        RunOption.requireAtLeast("--patience", steps, 1);
        patience = steps;
        return this;
    }

    /** What to make large. The default is {@link Result#rounds}. */
    public WorstSearch measure(ToLongFunction<Result> cost) {
        measure = cost;
        return this;
    }

    /** The number of runs. The default is 1,000 for starts alone, and else 200,000 / n, kept within 1,000 to 25,000. */
    public WorstSearch tries(int count) {
        RunOption.requireAtLeast("--tries", count, 1);
        tries = count;
        return this;
    }

    /** The number of runs that the search will make, unless it ends early. */
    public int tries() {
        if (tries > 0) {
            return tries;
        }
        int nodes = model.configuration().graph().nodeCount();
        return space == Space.STARTS ? 1000 : Math.max(1000, Math.min(25_000, 200_000 / nodes));
    }

    /** Limits each try. */
    public WorstSearch limits(Limits eachTry) {
        limits = eachTry;
        return this;
    }

    /** The default is every core. */
    public WorstSearch threads(int count) {
        ThreadPools.check("--threads", count);
        threads = count;
        return this;
    }

    /** After every few tries, tells the listener of the worst result so far and the number of tries made. */
    public WorstSearch onProgress(ObjIntConsumer<Result> listener) {
        progress = listener;
        return this;
    }

    /**
     * Searches until the tries are spent, a run does not stabilize, or {@link #cancel} is called.
     *
     * @throws CancellationException if it is cancelled before any try has ended
     */
    public Found run() throws InterruptedException {
        Scheduler daemon =
                model.scheduler() instanceof PatientScheduler patient ? patient.scheduler() : model.scheduler();
        boolean central = Daemon.LOCALLY_CENTRAL.includes(daemon.daemon());
        Proposals proposals = new Proposals(model, space != Space.SCHEDULES, space != Space.STARTS, central);
        try (Trials trials = openTrials();
                HillClimber search = new HillClimber(trials, proposals, measure, model.seed())) {
            Result baseline = search.run(tries(), progress);
            if (baseline == null) {
                throw new CancellationException("stopped before the first try ended");
            }
            return new Found(trace(search), search.result(), baseline, search.tries());
        }
    }

    private Trace trace(HillClimber search) {
        Trace.Builder trace = Trace.from(model.protocol(), search.start()).seed(model.seed());
        if (space == Space.STARTS) {
            return trace.scheduler(model.scheduler().name()).build();
        }
        search.repeat(trace::step);
        trace.scheduler(search.result().moves() == search.result().steps() ? "central" : "");
        return switch (search.result().outcome()) {
            case STABILIZED -> trace.build(Claim.STABILIZED);
            case DEADLOCKED -> trace.build(Claim.DEADLOCK);
            default -> trace.build();
        };
    }

    private synchronized Trials openTrials() {
        running = new Trials(model, limits, patience, threads);
        if (cancelled) {
            running.cancel();
        }
        return running;
    }

    /** Makes {@link #run} return the worst so far, now and from now on. Any thread may call this. */
    public synchronized void cancel() {
        cancelled = true;
        if (running != null) {
            running.cancel();
        }
    }

    @Override
    public String toString() {
        return "WorstSearch of " + model.protocol().name() + " in " + tries() + " tries";
    }
}
