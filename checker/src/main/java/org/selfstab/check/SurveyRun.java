package org.selfstab.check;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.selfstab.check.SurveyVerdict.Checked;
import org.selfstab.graph.InputException;

/**
 * A survey in progress. The calling thread hands out the instances and takes their verdicts in the same order, so no
 * result depends on which search ends first.
 */
final class SurveyRun implements InstanceEnumerator.Visitor {
    /** How far the others may get ahead of a slow search. */
    private static final int JOBS_PER_THREAD = 256;

    private static final long HEARTBEAT_NANOS = 20_000_000;

    private final Survey survey;
    private final long began = System.nanoTime();
    private final SurveyVerdict verdict = new SurveyVerdict();
    private final Queue<Job> jobs = new ArrayDeque<>();
    private final ExecutorService pool;

    /** The free shares of the Java heap, of which there is one for each thread that has work. */
    private final Semaphore heap = new Semaphore(0, true);

    private int shares;
    private long nextHeartbeat = began;
    private long planned;
    private long seed;

    private record Job(Future<Checked> result, AtomicReference<SearchProgress> progress) {}

    /** Leaves the enumeration once an instance has failed. */
    private static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    SurveyRun(Survey survey) {
        this.survey = survey;
        this.pool = Executors.newFixedThreadPool(survey.threads, task -> new Thread(task, "selfstab-check"));
    }

    SurveyVerdict decide() {
        SurveyPlan plan = new SurveyPlan(survey, this::heartbeat);
        planned = plan.instances;
        shares = (int) Math.min(survey.threads, planned);
        heap.release(shares);
        try {
            for (InstanceEnumerator graph : plan.graphs) {
                seed = survey.seed;
                graph.forEach(this);
            }
            collectUntil(0);
        } catch (Failed e) {
            // The verdict has the instance.
        } finally {
            stop();
        }
        return verdict.finish(plan.refusals, elapsed());
    }

    @Override
    public void visit(Supplier<SurveyInstance> instance) {
        long itsSeed = seed++;
        AtomicReference<SearchProgress> progress = new AtomicReference<>();
        jobs.add(new Job(pool.submit(() -> check(instance.get(), itsSeed, progress)), progress));
        collectUntil(JOBS_PER_THREAD * shares);
    }

    @Override
    public void skipped() {
        collectUntil(Integer.MAX_VALUE);
    }

    /** Runs on a thread of the pool, and adds the instance to any failure. */
    private Checked check(SurveyInstance instance, long itsSeed, AtomicReference<SearchProgress> progress)
            throws InterruptedException {
        try {
            return new Checked(
                    instance, runInShares(survey.checker(instance).seed(itsSeed).onProgress(progress::set)));
        } catch (RuntimeException failure) {
            String place = "graph " + (instance.graphIndex() + 1) + ", whose nodes and ports are " + instance;
            if (planned > 1 && failure instanceof InputException refusal) {
                throw SurveyPlan.located(refusal, place);
            } else if (planned > 1) {
                failure.addSuppressed(new IllegalStateException("at " + place));
            }
            throw failure;
        }
    }

    /** A search that outgrows its shares of the heap begins again with twice as many, until it runs alone. */
    private Verdict runInShares(Checker checker) throws InterruptedException {
        for (int taken = 1; ; taken = Math.min(shares, 2 * taken)) {
            heap.acquire(taken);
            try {
                return checker.heapShare((double) taken / shares).run();
            } catch (SearchLimitException e) {
                if (taken == shares) {
                    throw e;
                }
            } finally {
                heap.release(taken);
            }
        }
    }

    /** Takes the verdicts that are next and ready, and waits for more while too many jobs are out. */
    private void collectUntil(int jobsOut) {
        heartbeat();
        while (!jobs.isEmpty()
                && (jobs.size() > jobsOut || jobs.element().result.isDone())) {
            try {
                verdict.add(jobs.element().result.get(HEARTBEAT_NANOS, TimeUnit.NANOSECONDS));
                jobs.remove();
            } catch (TimeoutException e) {
                // Time for a heartbeat.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
            }
            if (!verdict.holds()) {
                throw new Failed();
            }
            heartbeat();
        }
    }

    private void heartbeat() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the check was interrupted");
        }
        if (System.nanoTime() - nextHeartbeat >= 0) {
            nextHeartbeat = System.nanoTime() + HEARTBEAT_NANOS;
            SearchProgress oldest =
                    jobs.isEmpty() ? null : jobs.element().progress.get();
            long configurations = verdict.configurations() + (oldest == null ? 0 : oldest.configurations());
            survey.listener.accept(new SurveyProgress(
                    verdict.instances(), planned, configurations, Optional.ofNullable(oldest), elapsed()));
        }
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    /** Waits, so that no search outlives its survey. */
    private void stop() {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
