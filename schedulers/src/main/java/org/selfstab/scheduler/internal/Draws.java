package org.selfstab.scheduler.internal;

import java.util.BitSet;
import org.selfstab.internal.SeededRandom;

/**
 * Random numbers as pure functions of a seed and a position, so that neither threads nor a resumed run can change them.
 * Stored runs depend on these values.
 */
public final class Draws {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private Draws() {}

    /** A stream for one purpose, unrelated to the other streams of the same seed. */
    public static long stream(long seed, String purpose) {
        return at(at(seed, 0), purpose.hashCode());
    }

    /** The output of SplitMix64 at this index. It can serve as a stream in turn. */
    public static long at(long stream, long index) {
        return SeededRandom.mix(stream + (index + 1) * GOLDEN_GAMMA);
    }

    /** Scales 64 random bits to the range from 0 to {@code bound} − 1, with a bias below bound / 2^64. */
    public static long below(long bits, long bound) {
        return Math.multiplyHigh(bits, bound) + (bits >> 63 & bound);
    }

    /** The draw at a position of a stream, as an index from 0 to {@code count} − 1. */
    public static int index(long stream, long position, int count) {
        return (int) below(at(stream, position), count);
    }

    /** A uniform choice of {@code size} of the numbers below {@code bound}, by Floyd's algorithm. */
    public static BitSet subset(long stream, int bound, int size) {
        BitSet chosen = new BitSet(bound);
        for (int last = bound - size; last < bound; last++) {
            int drawn = index(stream, last, last + 1);
            chosen.set(chosen.get(drawn) ? last : drawn);
        }
        return chosen;
    }
}
