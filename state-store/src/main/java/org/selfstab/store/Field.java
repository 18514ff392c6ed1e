package org.selfstab.store;

import java.math.BigInteger;
import java.util.List;

/**
 * A run of bits in a register, read as an unsigned number. {@link Layout.Builder} makes fields.
 *
 * <p>A plain field holds a value from 0 to its maximum. A <em>group</em> spans adjacent plain fields, the first being
 * the most significant, so that one comparison orders tuples and one load reads several fields.
 */
public final class Field {
    private final String name;
    private final int end;
    private final int width;
    private final long mask;
    private final BigInteger max;
    private final long greatestSettable;

    /** Added to a group's value, this carries out of each part that is past its domain. */
    private final long headroom;

    /** The bits into which those carries go. */
    private final long partBoundaries;

    private final long indexBits;
    private final List<String> valueNames;
    private final List<Field> parts;

    Field(String name, int index, int start, BigInteger max, List<String> valueNames) {
        this.name = name;
        this.width = max.bitLength();
        this.end = start + width;
        this.mask = maskOf(width);
        this.max = max;
        this.greatestSettable = width < Long.SIZE ? max.longValue() : -1;
        this.headroom = 0;
        this.partBoundaries = 0;
        this.indexBits = 1L << Math.min(index, Long.SIZE - 1);
        this.valueNames = valueNames;
        this.parts = List.of(this);
    }

    Field(String name, List<Field> parts) {
        this.name = name;
        this.width = parts.stream().mapToInt(Field::width).sum();
        this.end = parts.get(parts.size() - 1).end;
        this.mask = maskOf(width);
        this.valueNames = List.of();
        this.parts = parts;
        BigInteger greatest = BigInteger.ZERO;
        long bits = 0;
        long boundaries = 0;
        for (Field part : parts) {
            greatest = greatest.shiftLeft(part.width).or(part.max);
            bits |= part.indexBits;
            boundaries = (boundaries | 1) << part.width;
        }
        this.max = greatest;
        this.greatestSettable = width < Long.SIZE ? greatest.longValue() : -1;
        this.headroom = mask - greatest.longValue();
        this.partBoundaries = boundaries;
        this.indexBits = bits;
    }

    private static long maskOf(int width) {
        return width < Long.SIZE ? (1L << width) - 1 : -1;
    }

    public String name() {
        return name;
    }

    /** The number of bits, which is 0 if the domain has one value. */
    public int width() {
        return width;
    }

    /** The greatest value in the domain. */
    public BigInteger max() {
        return max;
    }

    /** The plain fields of a group, or this field alone. */
    public List<Field> parts() {
        return parts;
    }

    /** The number of bits that the layout declares up to and including this field. */
    public int end() {
        return end;
    }

    /** {@link #width} ones, or 64 if the field is wider. */
    public long mask() {
        return mask;
    }

    /** A bit for each part, by its place in the layout. Fields past the 64th share the last bit. */
    public long indexBits() {
        return indexBits;
    }

    /** Picks this field out of a value that was read from a group containing it. */
    public long in(Field group, long groupValue) {
        return groupValue >>> (group.end - end) & mask;
    }

    /** The value as users see it: an enumeration's constant, {@code true} or {@code false}, or the number. */
    public String format(BigInteger value) {
        return valueNames.isEmpty() ? value.toString() : valueNames.get(value.intValueExact());
    }

    /**
     * Checks that the value can be stored.
     *
     * @throws IllegalArgumentException if it or any part of it is outside its domain, or this is wider than 63 bits
     */
    public void check(long value) {
        if (value < 0 || value > greatestSettable || ((value + headroom ^ value ^ headroom) & partBoundaries) != 0) {
            throw refusal(value);
        }
    }

    /**
     * Checks that the value can be stored.
     *
     * @throws IllegalArgumentException if it or any part of it is outside its domain
     */
    public void check(BigInteger value) {
        if (value.signum() < 0 || value.compareTo(max) > 0) {
            throw new IllegalArgumentException(name + " = " + value + " is outside its domain 0.." + max);
        }
        if (parts.get(0) != this) {
            for (Field part : parts) {
                BigInteger fromPartUp = value.shiftRight(end - part.end);
                part.check(fromPartUp.mod(BigInteger.ONE.shiftLeft(part.width)));
            }
        }
    }

    private IllegalArgumentException refusal(long value) {
        check(BigInteger.valueOf(value));
        return new IllegalArgumentException(name + " has " + width + " bits, too many to set from a long");
    }

    @Override
    public String toString() {
        return name;
    }
}
