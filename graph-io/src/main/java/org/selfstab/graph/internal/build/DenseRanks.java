package org.selfstab.graph.internal.build;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.Labels;

/** The ranks of the ints in an {@link EdgeBuffer}, from a bitmap, if none is negative or great beside their number. */
final class DenseRanks {
    private final long maxWords;
    private long[] bitmap = {};
    private int[] membersBefore = {};
    private boolean fits = true;

    private DenseRanks(long maxWords) {
        this.maxWords = maxWords;
    }

    /** Returns null if the bitmap would take more than 2 bytes a pair. */
    static @Nullable DenseRanks of(EdgeBuffer edges) {
        DenseRanks ranks = new DenseRanks(edges.size() / 4 + 1);
        edges.forEachChunk((chunk, start) -> ranks.add(chunk));
        ranks.membersBefore = new int[ranks.bitmap.length + 1];
        for (int word = 0; word < ranks.bitmap.length; word++) {
            ranks.membersBefore[word + 1] = ranks.membersBefore[word] + Long.bitCount(ranks.bitmap[word]);
        }
        return ranks.fits ? ranks : null;
    }

    private void add(int[] members) {
        for (int next = 0; fits && (next = mark(members, next, bitmap)) < members.length; ) {
            int needed = members[next] / Long.SIZE + 1;
            fits = needed <= maxWords;
            bitmap = Arrays.copyOf(bitmap, fits ? (int) Math.min(maxWords, needed + needed / 2) : 0);
        }
    }

    /** Returns the place of the first member that does not fit. */
    private static int mark(int[] members, int from, long[] words) {
        int i = from;
        for (; i < members.length && members[i] >> 6 < words.length; i++) {
            words[members[i] >> 6] |= 1L << members[i];
        }
        return i;
    }

    /** Returns how many members are less than this one. */
    int rank(int member) {
        return membersBefore[member >>> 6] + Long.bitCount(bitmap[member >>> 6] & ((1L << member) - 1));
    }

    Labels labels() {
        int count = membersBefore[bitmap.length];
        boolean fromZero = (bitmap[(count - 1) >>> 6] >>> (count - 1) & 1) == 1 && rank(count - 1) == count - 1;
        if (fromZero) {
            return Labels.range(0, count);
        }
        long[] values = new long[count];
        for (int word = 0, size = 0; word < bitmap.length; word++) {
            for (long bits = bitmap[word]; bits != 0; bits &= bits - 1) {
                values[size++] = (long) word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return Labels.of(values);
    }
}
