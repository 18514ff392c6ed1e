package org.selfstab.prove.internal.sat;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** An integer in two's complement, with a literal for each bit. Its sign repeats for ever. */
public final class Word {
    public static final Word ZERO = constant(0);
    public static final Word ONE = constant(1);

    /** From the least significant to the sign. */
    private final int[] bits;

    private Word(int[] bits) {
        int length = bits.length;
        while (length > 1 && bits[length - 2] == bits[length - 1]) {
            length--;
        }
        this.bits = Arrays.copyOf(bits, length);
    }

    /** Asks for the bits in ascending order, and for the sign as bit {@code width}. */
    public static Word signed(int width, IntUnaryOperator bit) {
        int[] bits = new int[width + 1];
        Arrays.setAll(bits, bit);
        return new Word(bits);
    }

    public static Word unsigned(int width, IntUnaryOperator bit) {
        return signed(width, i -> i < width ? bit.applyAsInt(i) : FALSE);
    }

    public static Word flag(int literal) {
        return unsigned(1, i -> literal);
    }

    public static Word constant(long value) {
        return constant(BigInteger.valueOf(value));
    }

    public static Word constant(BigInteger value) {
        return signed(value.bitLength(), i -> value.testBit(i) ? TRUE : FALSE);
    }

    /** Without the sign. */
    public int width() {
        return bits.length - 1;
    }

    public int bit(int index) {
        return index < 0 ? FALSE : bits[Math.min(index, width())];
    }

    public int sign() {
        return bits[width()];
    }

    /** Whether it is the constant 0 or −1. */
    public boolean isUniform() {
        return width() == 0 && Math.abs(sign()) == TRUE;
    }

    public Word slice(int from, int count) {
        return unsigned(count, i -> bit(from + i));
    }

    /** To the right, if the count is negative. */
    public Word shiftLeft(int count) {
        return signed(Math.max(0, width() + count), i -> bit(i - count));
    }

    /** The same number without the bits that a value in this range does not need. */
    public Word within(long least, long most) {
        int needed = Math.max(
                BigInteger.valueOf(least).bitLength(), BigInteger.valueOf(most).bitLength());
        return least >= 0 ? slice(0, needed) : signed(needed, this::bit);
    }
}
