package org.selfstab.graph.internal;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.selfstab.graph.InputException;
import org.selfstab.internal.Fingerprint;
import org.selfstab.internal.SeededRandom;
import org.selfstab.internal.limits.MemoryBudget;

/** A flat table of identifiers under construction: {@code stride} words a node, the least significant first. */
public final class IdentifierWords {
    public static final int MAX_BITS = 256;

    public final int count;
    private long[] words;
    private int stride;

    public IdentifierWords(int count, int bits) {
        this.count = count;
        this.stride = (bits + Long.SIZE - 1) / Long.SIZE;
        this.words = allocate(count, stride);
    }

    /** Shares an array whose values are known to be distinct and non-negative. */
    public IdentifierWords(long[] values) {
        this.count = values.length;
        this.stride = 1;
        this.words = values;
    }

    public static IdentifierWords of(int count, IntFunction<BigInteger> identifier) {
        IdentifierWords table = new IdentifierWords(count, 1);
        for (int node = 0; node < count; node++) {
            BigInteger value = identifier.apply(node);
            if (value.signum() < 0 || value.bitLength() > MAX_BITS) {
                throw new InputException("node " + node + " has the identifier " + value + ", outside 0 to 2^256 - 1");
            }
            table.set(node, value);
        }
        return table.requireDistinct("", Integer::toString);
    }

    /** The low words are a random permutation's first values, so the identifiers are distinct with no search. */
    public static IdentifierWords random(int count, int bits, long seed) {
        int least = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(count - 1));
        if (bits < least || bits > MAX_BITS) {
            throw new InputException("wide:" + bits + ": identifiers for " + count + " nodes take from " + least
                    + " to " + MAX_BITS + " bits");
        }
        IdentifierWords table = new IdentifierWords(count, bits);
        SeededRandom random = new SeededRandom(seed, "wide");
        long key = random.nextLong();
        int stride = table.stride;
        for (int node = 0; node < count; node++) {
            table.words[node * stride] = permute(node, Math.min(bits, Long.SIZE), key);
            for (int index = 1; index < stride; index++) {
                table.words[node * stride + index] = random.nextLong() >>> Math.max(0, (index + 1) * Long.SIZE - bits);
            }
        }
        if (table.bits() < bits) {
            table.words[random.nextInt(count) * stride + stride - 1] |= 1L << (bits - 1);
        }
        return table;
    }

    /** An unbalanced Feistel network, which is one-to-one on the numbers below 2^bits. */
    private static long permute(long value, int bits, long key) {
        int lowBits = bits / 2;
        long lowMask = (1L << lowBits) - 1;
        long highMask = (1L << (bits - lowBits)) - 1;
        long low = value & lowMask;
        long high = value >>> lowBits;
        for (long round = 0; round < 3; round++) {
            high ^= SeededRandom.mix(key + (round << 40) + low) & highMask;
            low ^= SeededRandom.mix(~key + (round << 40) + high) & lowMask;
        }
        return (high << lowBits) | low;
    }

    /** Word 0 is the least significant, and words past the last are 0. */
    public long word(int node, int index) {
        return index < stride ? words[node * stride + index] : 0;
    }

    public BigInteger get(int node) {
        ByteBuffer bytes = ByteBuffer.allocate(stride * Long.BYTES);
        for (int index = stride - 1; index >= 0; index--) {
            bytes.putLong(word(node, index));
        }
        return new BigInteger(1, bytes.array());
    }

    /** Gives a node its first identifier, which is not negative. */
    public void set(int node, long value) {
        words[node * stride] = value;
    }

    /** Gives a node its first identifier, which is not negative, and widens the table if it must. */
    public void set(int node, BigInteger value) {
        int needed = (value.bitLength() + Long.SIZE - 1) / Long.SIZE;
        if (needed > stride) {
            long[] wider = allocate(count, needed);
            for (int row = 0; row < count; row++) {
                System.arraycopy(words, row * stride, wider, row * needed, stride);
            }
            words = wider;
            stride = needed;
        }
        for (int index = 0; index < needed; index++) {
            words[node * stride + index] = value.shiftRight(index * Long.SIZE).longValue();
        }
    }

    /** Returns this table, or throws with a message that starts with {@code where} and names two clashing nodes. */
    public IdentifierWords requireDistinct(String where, IntFunction<String> nodeName) {
        long slotCount = count + count / 2L + 1;
        MemoryBudget.requireHeap("checking the identifiers", slotCount * Integer.BYTES);
        int[] slots = new int[(int) slotCount];
        Arrays.fill(slots, -1);
        for (int node = 0; node < count; node++) {
            int start = node * stride;
            long hash = 0;
            for (int index = 0; index < stride; index++) {
                hash = Fingerprint.add(hash, words[start + index]);
            }
            int slot = (int) (((hash >>> 32) * slotCount) >>> 32);
            for (; slots[slot] >= 0; slot = slot + 1 == slotCount ? 0 : slot + 1) {
                int other = slots[slot] * stride;
                if (Arrays.equals(words, start, start + stride, words, other, other + stride)) {
                    throw new InputException(where + "nodes " + nodeName.apply(slots[slot]) + " and "
                            + nodeName.apply(node) + " have the same identifier, " + get(node));
                }
            }
            slots[slot] = node;
        }
        return this;
    }

    public int bits() {
        for (int index = stride - 1; index >= 0; index--) {
            long union = 0;
            for (int node = 0; node < count; node++) {
                union |= words[node * stride + index];
            }
            if (union != 0) {
                return (index + 1) * Long.SIZE - Long.numberOfLeadingZeros(union);
            }
        }
        return 1;
    }

    private static long[] allocate(int count, int stride) {
        long length = (long) count * stride;
        if (length > GraphLimits.MAX_ARRAY_LENGTH) {
            throw new InputException("identifiers of " + stride + " words are limited to "
                    + GraphLimits.MAX_ARRAY_LENGTH / stride + " nodes");
        }
        MemoryBudget.requireHeap("the identifiers", length * Long.BYTES);
        return new long[(int) length];
    }
}
