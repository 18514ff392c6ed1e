package org.selfstab.engine.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.store.Layout;
import org.selfstab.store.internal.RegisterStore;

/** Races the lock-free parts, briefly. {@code bench/run stress} searches for longer, and under several compilers. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ContentionTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void sharesDealEachIndexOnce(int workers) {
        int indices = 100_000;
        Shares shares = new Shares(workers);
        try (Crew crew = new Crew(workers)) {
            for (int round = 0; round < 20; round++) {
                // Short runs send their owners to steal from the last one early.
                for (int worker = 0, from = 0; worker < workers; worker++) {
                    int to = worker == workers - 1 ? indices : from + random.nextInt(100);
                    shares.assign(worker, from, to);
                    from = to;
                }
                int[][] taken = new int[workers][indices];
                together(crew, workers, worker -> {
                    for (int index = shares.take(worker); index != Shares.EXHAUSTED; index = shares.take(worker)) {
                        taken[worker][index]++;
                    }
                });
                assertEachOnce(taken);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void helpersWorkOnlyWhileTheirJobRuns(int workers) {
        int[] runs = new int[workers];
        int[] seen = new int[workers];
        int[] current = {0};
        AtomicInteger outOfTurn = new AtomicInteger();
        try (Crew crew = new Crew(workers)) {
            together(crew, workers, worker -> {});
            for (int round = 1; round <= 20_000; round++) {
                int job = round;
                // The caller's pause moves the end of the job across the moment at which helpers join.
                int pause = random.nextInt(16);
                Arrays.fill(runs, 0);
                current[0] = job;
                crew.run(worker -> {
                    for (int spin = 0; spin < pause; spin++) {
                        Thread.onSpinWait();
                    }
                    outOfTurn.addAndGet(current[0] == job && seen[worker] < job ? 0 : 1);
                    seen[worker] = job;
                    runs[worker]++;
                });
                current[0] = 0;
                assertEquals(1, runs[0]);
                for (int worker = 1; worker < workers; worker++) {
                    assertEquals(seen[worker] == job ? 1 : 0, runs[worker]);
                }
            }
        }
        assertEquals(0, outOfTurn.get());
    }

    @Test
    void aHelpersFailureReachesTheCallerOnce() {
        RuntimeException failure = new IllegalStateException("a rule failed");
        IntConsumer failing = worker -> {
            if (worker > 0) {
                throw failure;
            }
        };
        try (Crew crew = new Crew(3)) {
            assertSame(failure, assertThrows(IllegalStateException.class, () -> together(crew, 3, failing)));
            together(crew, 3, worker -> {});
        }
    }

    @Test
    void eachBatchIsFilledByOneWorkerAndTakenByOne() {
        Regions regions = regions(1 << 19, 1 << 10);
        BatchPool pool = new BatchPool(regions, 0, 2);
        Outbox[] outboxes = {new Outbox(pool, 0), new Outbox(pool, 1)};
        int each = pool.size() / 2 - 1;
        try (Crew crew = new Crew(2)) {
            for (int round = 0; round < 200; round++) {
                pool.reset();
                together(crew, 2, worker -> {
                    outboxes[worker].clear();
                    for (int i = 0; i < each; i++) {
                        // No batch has this much room, so each call passes one on and draws another from the pool.
                        outboxes[worker].withRoomFor(regions.nodes).add(worker * each + i, 0);
                    }
                    outboxes[worker].flush();
                });
                int[][] taken = new int[2][2 * each];
                together(crew, 2, worker -> {
                    for (Outbox outbox : outboxes) {
                        for (Batch batch = outbox.take(); batch != null; batch = outbox.take()) {
                            taken[worker][batch.node(0)]++;
                        }
                    }
                });
                assertEachOnce(taken);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 13, 64, 87, 129})
    void neighboringRegionsLoseNoWrite(int width) {
        Layout.Builder register = Layout.builder();
        register.bits("value", width);
        Layout layout = register.build();
        int border = regions(128, 2).start(1);
        int words = RegisterStore.registerWords(layout);
        long[] differences = random.longs(1024L * words).toArray();
        for (int top = words - 1; top < differences.length; top += words) {
            differences[top] >>>= -width;
        }
        try (Crew crew = new Crew(2);
                RegisterStore store = new RegisterStore(layout, 128)) {
            for (int round = 0; round < 20; round++) {
                // Each difference is applied an even number of times, so only a lost write leaves a bit set.
                together(crew, 2, worker -> {
                    for (int move = 0; move < 32 * 1024; move++) {
                        store.flip(border - worker, differences, move % 1024 * words);
                    }
                });
                for (long word = 0; word < store.wordCount(); word++) {
                    assertEquals(0, store.word(word), "word " + word);
                }
            }
        }
    }

    private static Regions regions(int nodes, int workers) {
        return new Regions(CsrGraph.of(Graphs.generate("ring:" + nodes)), 1, workers);
    }

    /** Holds the job back until every worker has joined, since the caller could otherwise finish it alone. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding only spares a busy machine; no result depends on it.
    private static void together(Crew crew, int workers, IntConsumer job) {
        AtomicInteger missing = new AtomicInteger(workers);
        crew.run(worker -> {
            missing.decrementAndGet();
            while (missing.get() > 0) {
                Thread.yield();
            }
            job.accept(worker);
        });
    }

    private static void assertEachOnce(int[][] takenByWorker) {
        int[] times = new int[takenByWorker[0].length];
        for (int[] taken : takenByWorker) {
            Arrays.setAll(times, index -> times[index] + taken[index]);
        }
        assertArrayEquals(IntStream.generate(() -> 1).limit(times.length).toArray(), times);
    }
}
