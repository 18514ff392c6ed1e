package org.selfstab.bench.jmh;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.selfstab.store.Layout;
import org.selfstab.store.internal.RegisterStore;

/** Writes staged moves to packed registers in ascending order, as a commit does. The score is for one move. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init")
public class CommitBenchmark extends Suite {
    private static final int MOVES = 1 << 16;

    @Param({"40", "64", "87", "200"})
    public int width;

    /** One node in this many moves. */
    @Param({"1", "16", "256"})
    public int spacing;

    private RegisterStore store;
    private int[] movers;
    private long[] differences;
    private int words;

    @Setup
    public void stage() {
        Layout.Builder register = Layout.builder();
        register.bits("payload", width);
        store = new RegisterStore(register.build(), MOVES * spacing);
        words = RegisterStore.registerWords(store.layout());
        SplittableRandom random = new SplittableRandom(1);
        movers = IntStream.range(0, MOVES)
                .map(move -> move * spacing + random.nextInt(spacing))
                .toArray();
        differences = random.longs((long) MOVES * words).toArray();
        for (int top = words - 1; top < differences.length; top += words) {
            differences[top] >>>= -width;
        }
    }

    @Benchmark
    @OperationsPerInvocation(MOVES)
    public void commit() {
        for (int move = 0; move < MOVES; move++) {
            store.flip(movers[move], differences, move * words);
        }
    }

    @TearDown
    public void close() {
        store.close();
    }
}
