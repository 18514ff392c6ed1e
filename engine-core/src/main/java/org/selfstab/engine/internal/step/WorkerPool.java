package org.selfstab.engine.internal.step;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Padded;

/**
 * Threads that help the caller with one job at a time.
 *
 * <p>Helping is voluntary: the caller waits only for helpers that joined in time, so a thread that is asleep or has lost
 * its core delays nobody. A job must therefore be one that any single worker can finish by taking the others' work. A
 * helper that has long had nothing to do ends, so a pool that is never closed keeps nothing alive.
 */
final class WorkerPool implements AutoCloseable {
    private static final long BUSY = (1L << 20) - 1;
    private static final long OPEN = 1L << 20;
    private static final long ONE_JOB = 1L << 21;

    /** Long enough to outlast the serial part of a step, since waking a parked thread costs more than a small step. */
    private static final int SPINS = 20_000;

    private static final int YIELDS = 100;
    private static final long SHORT_NAP = TimeUnit.MICROSECONDS.toNanos(50);
    private static final long HELPER_NAP = TimeUnit.MILLISECONDS.toNanos(250);

    /** The naps after which a helper ends. */
    private static final int NAPS = 4;

    /** The job's number, whether it may still be joined, and how many helpers are in it. */
    private final AtomicLong state = new AtomicLong();

    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final int spins;
    private final IdleStrategy[] waits;
    private final @Nullable Helper[] helpers;
    private IntConsumer job = worker -> {};
    private volatile boolean closed;

    WorkerPool(int size) {
        // With more threads than cores, a spinning thread keeps a working one waiting.
        spins = size > 1 && size <= Runtime.getRuntime().availableProcessors() ? SPINS : 0;
        helpers = new Helper[size - 1];
        waits = new IdleStrategy[size];
        for (int worker = 0; worker < size; worker++) {
            waits[worker] = new BackoffIdleStrategy(spins, YIELDS, SHORT_NAP, SHORT_NAP);
        }
    }

    /** How a worker should wait for another within a job. */
    IdleStrategy waiting(int worker) {
        return waits[worker];
    }

    /** Runs the job as worker 0, and as each other worker that joins. Their writes are visible when this returns. */
    void run(IntConsumer newJob) {
        open(newJob);
        finish();
    }

    /** Lets the helpers begin a job while the caller does something else. {@link #finish} must follow. */
    void open(IntConsumer newJob) {
        job = newJob;
        state.addAndGet(ONE_JOB | OPEN);
        for (int i = 0; i < helpers.length; i++) {
            Helper helper = helpers[i];
            if (helper == null || helper.ended) {
                helpers[i] = new Helper(i + 1).start();
            } else {
                LockSupport.unpark(helper.thread);
            }
        }
    }

    /** Joins the open job as worker 0, and then waits for the helpers that are in it. */
    void finish() {
        work(0);
        waits[0].reset();
        for (long now = state.addAndGet(-OPEN); (now & BUSY) != 0; now = state.get()) {
            waits[0].idle();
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

    private void work(int worker) {
        try {
            job.accept(worker);
        } catch (Throwable thrown) {
            failure.compareAndSet(null, thrown);
        }
    }

    /** Lets the helpers end. None of them is in a job, since {@link #finish} has returned. */
    @Override
    public void close() {
        closed = true;
        for (Helper helper : helpers) {
            if (helper != null) {
                LockSupport.unpark(helper.thread);
            }
        }
    }

    private final class Helper extends Padded implements Agent {
        private final int worker;
        private final Thread thread;
        private long lastJob;
        private int idleCycles;
        private volatile boolean ended;

        Helper(int worker) {
            this.worker = worker;
            IdleStrategy idle = new BackoffIdleStrategy(spins, YIELDS, HELPER_NAP, HELPER_NAP);
            this.thread = new Thread(new AgentRunner(idle, ending -> {}, null, this), roleName());
        }

        Helper start() {
            thread.setDaemon(true);
            thread.start();
            return this;
        }

        @Override
        public int doWork() {
            long now = state.get();
            if ((now & OPEN) != 0 && now / ONE_JOB != lastJob) {
                if (state.compareAndSet(now, now + 1)) {
                    lastJob = now / ONE_JOB;
                    work(worker);
                    state.decrementAndGet();
                }
                idleCycles = 0;
                return 1;
            }
            if (closed || idleCycles++ > spins + YIELDS + NAPS) {
                throw new AgentTerminationException();
            }
            return 0;
        }

        @Override
        public void onClose() {
            ended = true;
        }

        @Override
        public String roleName() {
            return "selfstab-worker-" + worker;
        }
    }
}
