package org.selfstab.pages.internal.run;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;

/**
 * Counts over time. Every step is observed, and a sample stands for all the steps since the one before: it has their
 * least and greatest counts and all their moves, so thinning loses no spike.
 */
final class Timeline {
    private static final int DENSITY = 128;

    record SampledCounts(List<Long> steps, List<Series> series, List<RuleMoves> rules) {}

    /** {@code fact} is what holds of the nodes that are counted, as {@link Picture} names it. */
    record Series(String fact, List<Integer> values, List<Integer> lows, List<Integer> highs) {}

    /** {@code recovery} is the part of the moves that came between a fault and the next legitimate configuration. */
    record RuleMoves(String name, List<Long> moves, List<Long> recovery) {}

    private final List<Long> steps = new LongArrayList();
    private final List<Series> series = new ArrayList<>();
    private final List<IntSupplier> counts = new ArrayList<>();
    private final Map<String, RuleMoves> rules = new LinkedHashMap<>();

    /** Whether the last sample still takes in moves and observations. */
    private boolean open;

    Timeline(List<String> ruleNames) {
        ruleNames.forEach(name -> rules.put(name, new RuleMoves(name, new LongArrayList(), new LongArrayList())));
    }

    /** Call this before the first observation. */
    void plot(String fact, IntSupplier count) {
        series.add(new Series(fact, new IntArrayList(), new IntArrayList(), new IntArrayList()));
        counts.add(count);
    }

    void countMove(String name, boolean recovering) {
        int sample = openSample();
        RuleMoves rule = Objects.requireNonNull(rules.get(name));
        rule.moves.set(sample, rule.moves.get(sample) + 1);
        if (recovering) {
            rule.recovery.set(sample, rule.recovery.get(sample) + 1);
        }
    }

    void observe(long step, long elapsed) {
        int sample = openSample();
        steps.set(sample, step);
        for (int i = 0; i < series.size(); i++) {
            Series plotted = series.get(i);
            int count = counts.get(i).getAsInt();
            plotted.values.set(sample, count);
            plotted.lows.set(sample, Math.min(plotted.lows.get(sample), count));
            plotted.highs.set(sample, Math.max(plotted.highs.get(sample), count));
        }
        if (Downsampler.keeps(elapsed, DENSITY)) {
            flush();
        }
    }

    private int openSample() {
        if (!open) {
            open = true;
            steps.add(0L);
            for (Series plotted : series) {
                plotted.values.add(0);
                plotted.lows.add(Integer.MAX_VALUE);
                plotted.highs.add(0);
            }
            for (RuleMoves rule : rules.values()) {
                rule.moves.add(0L);
                rule.recovery.add(0L);
            }
        }
        return steps.size() - 1;
    }

    /** Ends the sample at the last observation. A step has two at most: before its disturbances, and after them all. */
    void flush() {
        open = false;
        int last = steps.size() - 1;
        if (last >= 2 && steps.get(last - 2).equals(steps.get(last))) {
            List<List<?>> columns = new ArrayList<>(List.of(steps));
            series.forEach(plotted -> Collections.addAll(columns, plotted.values, plotted.lows, plotted.highs));
            rules.values().forEach(rule -> Collections.addAll(columns, rule.moves, rule.recovery));
            columns.forEach(column -> column.remove(last - 1));
        }
    }

    SampledCounts data() {
        flush();
        return new SampledCounts(steps, series, List.copyOf(rules.values()));
    }
}
