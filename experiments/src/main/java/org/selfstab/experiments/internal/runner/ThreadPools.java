package org.selfstab.experiments.internal.runner;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.selfstab.graph.InputException;

/** What campaigns and searches both need of their thread pools. */
public final class ThreadPools {
    private static final int MAX = 1024;

    private ThreadPools() {}

    public static void check(String option, int count) {
        if (count < 1 || count > MAX) {
            throw new InputException(option + " must be from 1 to " + MAX + ", not " + count);
        }
    }

    /** Interrupts the jobs, which stop after their steps, and waits so that no run outlives its experiment. */
    public static void stop(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for a job, and throws whatever it threw as if it had run here. */
    public static <T> T resultOf(Future<T> job) throws InterruptedException {
        try {
            return job.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }
}
