package org.selfstab.graph.internal.build;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.LabelOrder;
import org.selfstab.graph.internal.Labels;

/** Gives labels negative codes, in which the lowest bit tells a text from a long, and at last sorts them. */
final class LabelDictionary {
    // One of fastutil's tables throws past 805 million keys, short of the limit on nodes, so two share them.
    private final List<Long2IntOpenHashMap> longCodes = List.of(new Long2IntOpenHashMap(), new Long2IntOpenHashMap());
    private final List<Object2IntMap<String>> textCodes = List.of(textTable(), textTable());

    final LongArrayList longs = new LongArrayList();
    final List<String> texts = new ArrayList<>();

    /** Many labels can share {@link String#hashCode}, and probing past them all would take quadratic time. */
    private static Object2IntMap<String> textTable() {
        long seed = System.nanoTime();
        return new Object2IntOpenCustomHashMap<>(new Hash.Strategy<>() {
            @Override
            public int hashCode(String text) {
                long hash = seed;
                for (int i = 0; i < text.length(); i++) {
                    hash = Long.rotateLeft((hash ^ text.charAt(i)) * 0x9e3779b97f4a7c15L, 29);
                }
                return Long.hashCode(hash);
            }

            @Override
            public boolean equals(@Nullable String one, @Nullable String other) {
                return Objects.equals(one, other);
            }
        });
    }

    /** The factor is not fastutil's, so each table fills evenly. */
    private static int half(int hashCode) {
        return hashCode * 0x85ebca6b >>> 31;
    }

    int code(long label) {
        Long2IntOpenHashMap codes = longCodes.get(half(Long.hashCode(label)));
        int code = codes.get(label);
        if (code == 0) {
            code = newCode(longs.size(), 0);
            codes.put(label, code);
            longs.add(label);
        }
        return code;
    }

    int code(String label) {
        Object2IntMap<String> codes = textCodes.get(half(label.hashCode()));
        int code = codes.getInt(label);
        if (code == 0) {
            code = newCode(texts.size(), 1);
            codes.put(label, code);
            texts.add(label);
        }
        return code;
    }

    private int newCode(int index, int textBit) {
        GraphLimits.checkCount("the graph", longs.size() + texts.size() + 1L, GraphLimits.MAX_NODES, "nodes or more");
        return ~(2 * index + textBit);
    }

    /** Returns a code's place among the texts, or -1. */
    static int textIndex(int code) {
        return code < 0 && (~code & 1) == 1 ? ~code >>> 1 : -1;
    }

    void forgetTexts() {
        texts.clear();
        textCodes.forEach(Map::clear);
    }

    /** Returns the labels in order, and hands over the function from a code to its label's place among them. */
    Labels sort(Consumer<IntUnaryOperator> recoder) {
        long[] values = longs.toLongArray();
        int[] order = IntStream.range(0, values.length + texts.size()).toArray();
        Labels labels;
        if (texts.isEmpty()) {
            LongArrays.radixSortIndirect(order, values, false);
            labels = Labels.of(Arrays.stream(order).mapToLong(i -> values[i]).toArray());
        } else {
            String[] all = new String[order.length];
            Arrays.setAll(all, i -> i < values.length ? Long.toString(values[i]) : texts.get(i - values.length));
            IntArrays.mergeSort(order, (a, b) -> LabelOrder.compare(all[a], all[b]));
            labels = Labels.of(Arrays.stream(order).mapToObj(i -> all[i]).toArray(String[]::new));
        }
        int[] rank = new int[order.length];
        for (int node = 0; node < order.length; node++) {
            rank[order[node]] = node;
        }
        recoder.accept(code -> rank[(~code >>> 1) + (~code & 1) * values.length]);
        return labels;
    }
}
