package org.selfstab.graph.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.internal.Fingerprint;
import org.selfstab.internal.UserText;

/**
 * A graph's labels in {@link LabelOrder}, in the smallest form that can hold them: consecutive integers, which take no
 * memory, or plainly spelt longs, or texts.
 */
public final class Labels {
    private final int count;
    private final long first;
    private final long @Nullable [] numbers;
    private final String @Nullable [] texts;

    private Labels(int count, long first, long @Nullable [] numbers, String @Nullable [] texts) {
        this.count = count;
        this.first = first;
        this.numbers = numbers;
        this.texts = texts;
    }

    public static Labels range(long first, int count) {
        return new Labels(count, first, null, null);
    }

    /** Takes over a non-empty array that strictly ascends. */
    public static Labels of(long[] values) {
        boolean consecutive = values[values.length - 1] - values[0] == values.length - 1;
        return new Labels(values.length, values[0], consecutive ? null : values, null);
    }

    /** Takes over a non-empty array that strictly ascends in label order. */
    public static Labels of(String[] texts) {
        return Arrays.stream(texts).allMatch(LabelOrder::isPlainLong)
                ? of(Arrays.stream(texts).mapToLong(Long::parseLong).toArray())
                : new Labels(texts.length, 0, null, texts);
    }

    public int count() {
        return count;
    }

    public boolean isRange() {
        return numbers == null && texts == null;
    }

    public boolean isText() {
        return texts != null;
    }

    public String get(int node) {
        return texts != null ? texts[node] : Long.toString(number(node));
    }

    /** Returns the value of a label that is a long. */
    public long number(int node) {
        return texts != null ? Long.parseLong(texts[node]) : numbers != null ? numbers[node] : first + node;
    }

    /** Returns the node whose label is this value's plain spelling, or -1. */
    public int indexOf(long value) {
        if (isRange()) {
            return value >= first && value <= first + (count - 1) ? (int) (value - first) : -1;
        }
        return numbers != null ? Math.max(-1, Arrays.binarySearch(numbers, value)) : indexOf(Long.toString(value));
    }

    /** Returns the node with this label, or -1. */
    public int indexOf(String label) {
        if (texts != null) {
            return Math.max(-1, Arrays.binarySearch(texts, label, LabelOrder::compare));
        }
        return LabelOrder.isPlainLong(label) ? indexOf(Long.parseLong(label)) : -1;
    }

    /** Returns the labels of some nodes, which ascend. */
    Labels select(int[] nodes) {
        IntStream kept = Arrays.stream(nodes);
        return isText()
                ? of(kept.mapToObj(this::get).toArray(String[]::new))
                : of(kept.mapToLong(this::number).toArray());
    }

    /** Returns the labels' values, not to be changed, if they are distinct integers from 0 to 2^63 - 1. */
    public long @Nullable [] naturalValues() {
        if (!UserText.isInteger(get(count - 1))
                || LabelOrder.compareValues(get(0), "0") < 0
                || LabelOrder.compareValues(get(count - 1), Long.toString(Long.MAX_VALUE)) > 0) {
            return null;
        }
        long[] values = numbers != null
                ? numbers
                : IntStream.range(0, count).mapToLong(this::number).toArray();
        return IntStream.range(1, count).allMatch(node -> values[node - 1] < values[node]) ? values : null;
    }

    /** Adds one label to a {@link Fingerprint}. */
    long addToHash(long hash, int node) {
        if (texts == null) {
            return Fingerprint.add(hash, number(node));
        }
        long start = Fingerprint.add(~hash, texts[node].length());
        return texts[node].chars().asLongStream().reduce(start, Fingerprint::add);
    }
}
