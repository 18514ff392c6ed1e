package org.selfstab.pages.internal.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Statistics;
import org.selfstab.pages.internal.Markup;

/** Maps values from {@code low} to {@code high} onto pixels from {@code start} to {@code end}. */
record Axis(double low, double high, boolean logarithmic, double start, double end) {
    private static final int TICKS = 6;
    private static final String GRID = "#e4e8ee";
    private static final String EDGE = "#9aa4b2";

    /** Costs are fitted by powers, and suit a logarithmic axis. Other measures get one only if they span a decade. */
    static Axis of(Metric measure, List<Group> groups, boolean preferLogarithmic, double start, double end) {
        double[] values = values(groups, measure);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        boolean suited = measure.isCost() || range.getMax() > 10 * range.getMin();
        return around(values, preferLogarithmic && suited, start, end);
    }

    /** The values that an axis must span. */
    static double[] values(List<Group> groups, Metric measure) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (Group group : groups) {
            Statistics exact = Captions.sample(group, measure).exact();
            Statistics atLeast = Captions.sample(group, measure).atLeast();
            if (exact != null) {
                values.add(exact.min()).add(exact.max());
            }
            if (atLeast != null) {
                values.add(atLeast.mean());
            }
        }
        return values.build().toArray();
    }

    /** Leaves some air round the values. It is logarithmic only if they are all positive. */
    static Axis around(double[] values, boolean preferLogarithmic, double start, double end) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        if (preferLogarithmic && range.getCount() > 0 && range.getMin() > 0) {
            double air = Math.max(1.1, Math.pow(range.getMax() / range.getMin(), 0.06));
            return new Axis(range.getMin() / air, range.getMax() * air, true, start, end);
        }
        double least = Math.min(0, range.getMin());
        double most = range.getMax() > least ? range.getMax() : least + 1;
        double air = 0.05 * (most - least);
        return new Axis(range.getMin() < least + air ? least - air : least, most + air, false, start, end);
    }

    boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** A value beyond either end is put at that end. */
    double at(double value) {
        double held = Math.max(low, Math.min(high, value));
        double share = logarithmic ? Math.log(held / low) / Math.log(high / low) : (held - low) / (high - low);
        return start + share * (end - start);
    }

    /** The inverse of {@link #at}. */
    double valueAt(double pixel) {
        double share = (pixel - start) / (end - start);
        return logarithmic ? low * Math.pow(high / low, share) : low + share * (high - low);
    }

    /** The values themselves if their labels stay apart, and otherwise round numbers. */
    double[] ticksAt(double[] values) {
        return leastGap(values) > 44 ? Arrays.stream(values).distinct().sorted().toArray() : ticks();
    }

    /** The fewest pixels between two different values. */
    private double leastGap(double[] values) {
        double[] places =
                Arrays.stream(values).map(this::at).distinct().sorted().toArray();
        return IntStream.range(1, places.length)
                .mapToDouble(i -> places[i] - places[i - 1])
                .min()
                .orElse(end - start);
    }

    double[] ticks() {
        double[] fine = logarithmic ? inDecades(1, 2, 5) : new double[0];
        if (fine.length < 3) {
            return evenTicks();
        }
        if (fine.length <= TICKS + 2) {
            return fine;
        }
        double[] powers = inDecades(1);
        int stride = (powers.length + TICKS + 1) / (TICKS + 2);
        return IntStream.range(0, powers.length)
                .filter(i -> i % stride == 0)
                .mapToDouble(i -> powers[i])
                .toArray();
    }

    private double[] inDecades(double... multiples) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
                .boxed()
                .flatMapToDouble(power -> DoubleStream.of(multiples).map(multiple -> multiple * Math.pow(10, power)))
                .filter(this::contains)
                .toArray();
    }

    private double[] evenTicks() {
        double rough = (high - low) / TICKS;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(m -> m * decade >= rough)
                        .findFirst()
                        .orElse(10);
        return IntStream.rangeClosed((int) Math.ceil(low / step), (int) Math.floor(high / step))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    /** Draws this as the horizontal axis of a box, with grid lines across it. */
    void drawBelow(Markup parent, double[] ticks, double top, double bottom, String name) {
        Markup axis = labels(parent);
        for (double tick : ticks) {
            Svg.line(axis, at(tick), top, at(tick), bottom, GRID);
            Svg.text(axis, NumberText.brief(tick), at(tick), bottom + 15, "middle");
        }
        Svg.line(axis, start, bottom, end, bottom, EDGE);
        Svg.text(axis, caption(name), (start + end) / 2, bottom + 32, "middle");
    }

    /** The same for the vertical axis. */
    void drawLeft(Markup parent, double left, double right, String name) {
        Markup axis = labels(parent);
        for (double tick : ticks()) {
            Svg.line(axis, left, at(tick), right, at(tick), GRID);
            Svg.text(axis, NumberText.brief(tick), left - 6, at(tick) + 4, "end");
        }
        Svg.line(axis, left, start, left, end, EDGE);
        Svg.text(axis, caption(name), -(start + end) / 2, 18, "middle").set("transform", "rotate(-90)");
    }

    private String caption(String name) {
        return logarithmic ? name + " (log scale)" : name;
    }

    private static Markup labels(Markup parent) {
        return parent.add("g").set("class", "axis").set("font-size", 11).set("fill", Svg.MUTED);
    }
}
