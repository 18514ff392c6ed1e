package org.selfstab.scheduler.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawsTest {
    /** The JDK's generator is SplitMix64 too. */
    @Test
    void aStreamIsSplitMix64() {
        SplittableRandom expected = new SplittableRandom(42);
        for (int index = 0; index < 10; index++) {
            assertEquals(expected.nextLong(), Draws.at(42, index));
        }
    }

    @Test
    void everySubsetIsAsLikelyAsAnother() {
        Map<BitSet, Long> tally = IntStream.range(0, 10_000)
                .mapToObj(seed -> Draws.subset(Draws.stream(seed, "test"), 5, 2))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        assertEquals(10, tally.size());
        tally.forEach((subset, count) -> {
            assertEquals(2, subset.cardinality());
            assertEquals(1000.0, count.doubleValue(), 120.0);
        });
    }
}
