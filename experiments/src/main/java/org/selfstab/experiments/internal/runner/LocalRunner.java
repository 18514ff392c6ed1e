package org.selfstab.experiments.internal.runner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.selfstab.experiments.internal.campaign.Plan;
import org.selfstab.experiments.results.Row;

/** Makes runs side by side on this machine, as many at once as its cores and its memory allow. */
public final class LocalRunner implements Runner {
    /** The machine, in shares. A run of which k fit at once takes a k-th of them. */
    private static final long WHOLE = 1L << 40;

    private final Map<String, Integer> atOnce;

    private record Finished(int run, Row row, long share) {}

    /** Takes for each graph the number of its runs that may go at once. */
    public LocalRunner(Map<String, Integer> atOnce) {
        this.atOnce = atOnce;
    }

    @Override
    public void run(Plan plan, List<Integer> runs, Consumer<Row> sink) throws InterruptedException {
        run(plan, runs, new RowMaker(plan)::make, sink);
    }

    void run(Plan plan, List<Integer> runs, IntFunction<Row> maker, Consumer<Row> sink) throws InterruptedException {
        List<Integer> failedInCompany = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(Collections.max(atOnce.values()));
        try {
            CompletionService<Finished> running = new ExecutorCompletionService<>(pool);
            long taken = 0;
            for (int next = 0; next < runs.size() || taken > 0; ) {
                if (next < runs.size() && taken + share(plan, runs.get(next)) <= WHOLE) {
                    int run = runs.get(next++);
                    long share = share(plan, run);
                    taken += share;
                    var unused = running.submit(() -> new Finished(run, maker.apply(run), share));
                } else {
                    Finished finished = ThreadPools.resultOf(running.take());
                    taken -= finished.share;
                    if (finished.share < WHOLE && finished.row.failed()) {
                        failedInCompany.add(finished.run);
                    } else {
                        sink.accept(finished.row);
                    }
                }
            }
        } finally {
            ThreadPools.stop(pool);
        }
        // Memory is only estimated, and a row must not depend on which other runs held the memory.
        for (int run : failedInCompany) {
            Row row = maker.apply(run);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            sink.accept(row);
        }
    }

    private long share(Plan plan, int run) {
        return WHOLE / Objects.requireNonNull(atOnce.get(plan.graph(run)));
    }
}
