package org.selfstab.engine.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Threads that help the caller with one job at a time.
 *
 * <p>Helping is voluntary: the caller waits only for helpers that joined in time, so a thread that is asleep or has lost
 * its core delays nobody. A job must therefore be one that any single worker can finish by taking the others' work.
 */
final class Crew implements AutoCloseable {
    private static final long BUSY = (1L << 20) - 1;
    private static final long OPEN = 1L << 20;
    private static final long ONE_JOB = 1L << 21;

    /** Long enough to outlast the serial part of a step, since waking a parked thread costs more than a small step. */
    private static final int SPINS = 20_000;

    private static final int YIELDS = 100;
    private static final long HELPER_NAP = TimeUnit.SECONDS.toNanos(10);
    private static final long CALLER_NAP = TimeUnit.MICROSECONDS.toNanos(50);

    /** The job's number, whether it may still be joined, and how many helpers are in it. */
    private final AtomicLong state = new AtomicLong();

    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final IdleStrategy callerIdle;
    private final int spins;
    private final Thread[] helpers;
    private IntConsumer job = worker -> {};
    private boolean started;
    private volatile boolean closed;

    Crew(int size) {
        helpers = new Thread[size - 1];
        // With more threads than cores, a spinning thread keeps a working one waiting.
        spins = size > 1 && size <= Runtime.getRuntime().availableProcessors() ? SPINS : 0;
        callerIdle = new BackoffIdleStrategy(spins, YIELDS, CALLER_NAP, CALLER_NAP);
    }

    /** Runs the job as worker 0, and as each other worker that joins. Their writes are visible when this returns. */
    void run(IntConsumer newJob) {
        if (!started) {
            start();
        }
        job = newJob;
        state.addAndGet(ONE_JOB | OPEN);
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
        work(0);
        callerIdle.reset();
        for (long now = state.addAndGet(-OPEN); (now & BUSY) != 0; now = state.get()) {
            callerIdle.idle();
        }
        if (failure.get() != null) {
            rethrow(failure.getAndSet(null));
        }
    }

    private static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }

    private void start() {
        started = true;
        for (int i = 0; i < helpers.length; i++) {
            int worker = i + 1;
            helpers[i] = new Thread(() -> help(worker), "selfstab-worker-" + worker);
            helpers[i].setDaemon(true);
            helpers[i].start();
        }
    }

    private void help(int worker) {
        IdleStrategy idle = new BackoffIdleStrategy(spins, YIELDS, HELPER_NAP, HELPER_NAP);
        long lastJob = 0;
        while (!closed) {
            long now = state.get();
            if ((now & OPEN) == 0 || now / ONE_JOB == lastJob) {
                idle.idle();
            } else if (state.compareAndSet(now, now + 1)) {
                lastJob = now / ONE_JOB;
                work(worker);
                state.decrementAndGet();
                idle.reset();
            }
        }
    }

    private void work(int worker) {
        try {
            job.accept(worker);
        } catch (Throwable thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    /** Lets the helpers end. None of them is in a job, since {@link #run} has returned. */
    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }
}
