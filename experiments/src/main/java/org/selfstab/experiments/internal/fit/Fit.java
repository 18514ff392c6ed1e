package org.selfstab.experiments.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Statistics;

/**
 * How the means of a curve grow, and which of its points could not say.
 *
 * @param line null unless the points that remain have two values of x
 * @param zeros the points left out because the line needs the logarithm of their mean or their x, which is 0 or less
 * @param incomplete the points left out because some of their runs did not finish
 */
public record Fit(@Nullable Line line, int zeros, int incomplete) {
    public enum Shape {
        /** y = 2^intercept · x^slope */
        POWER,
        /** y = slope · log₂ x + intercept */
        LOGARITHMIC,
        /** y = slope · x + intercept */
        LINEAR;

        private double scaleX(double x) {
            return this == LINEAR ? x : log2(x);
        }

        private double scaleY(double y) {
            return this == POWER ? log2(y) : y;
        }

        private static double log2(double value) {
            return Math.log(value) / Math.log(2);
        }
    }

    /**
     * A least-squares line, on the scales that make the shape straight, through points from {@code fromX} to {@code toX}.
     *
     * @param margin the half-width of the slope's 95% confidence interval, which takes three points
     * @param rSquared null for two points, which any line fits, and where y does not vary
     */
    public record Line(
            Shape shape,
            int points,
            double fromX,
            double toX,
            double slope,
            double intercept,
            @Nullable Double margin,
            @Nullable Double rSquared) {
        public double at(double x) {
            double y = slope * shape.scaleX(x) + intercept;
            return shape == Shape.POWER ? Math.pow(2, y) : y;
        }

        /** As in {@code 3 n^1.50}, where the variable is n. */
        public String formula(String variable) {
            String constant = (intercept < 0 ? " − " : " + ") + brief(Math.abs(intercept));
            return switch (shape) {
                case POWER -> String.format(Locale.ROOT, "%s %s^%.2f", brief(at(1)), variable, slope);
                case LOGARITHMIC -> brief(slope) + " log₂ " + variable + constant;
                case LINEAR -> brief(slope) + " " + variable + constant;
            };
        }

        private static String brief(double value) {
            if (!Double.isFinite(value)) {
                return Double.toString(value);
            }
            BigDecimal rounded = new BigDecimal(Math.abs(value), new MathContext(3)).stripTrailingZeros();
            return (value < 0 ? "−" : "") + (Math.abs(value) >= 1 ? rounded.toPlainString() : rounded.toString());
        }
    }

    /** What was left out, in words. Empty if nothing was. */
    public String omissions() {
        List<String> reasons = new ArrayList<>();
        if (zeros > 0) {
            reasons.add(points(zeros) + " at 0, which has no logarithm");
        }
        if (incomplete > 0) {
            reasons.add(points(incomplete) + " with unfinished runs");
        }
        return reasons.isEmpty() ? "" : "leaves out " + String.join(", and ", reasons);
    }

    private static String points(int count) {
        return count + (count == 1 ? " point" : " points");
    }

    /** Takes the points in order of x. */
    static Fit of(List<Curve.DataPoint> points, String column, Shape shape) {
        List<Double> heights = new ArrayList<>();
        List<Double> used = new ArrayList<>();
        int zeros = 0;
        int incomplete = 0;
        for (Curve.DataPoint point : points) {
            Group.Sample sample = Objects.requireNonNull(point.group().samples().get(column));
            Statistics exact = sample.exact();
            if (!sample.complete()) {
                incomplete++;
            } else if (exact != null) {
                double x = shape.scaleX(point.x());
                double y = shape.scaleY(exact.mean());
                if (Double.isFinite(x) && Double.isFinite(y)) {
                    heights.add(y);
                    used.add(point.x());
                } else {
                    zeros++;
                }
            }
        }
        return new Fit(used.stream().distinct().count() < 2 ? null : line(shape, used, heights), zeros, incomplete);
    }

    private static Line line(Shape shape, List<Double> used, List<Double> heights) {
        int points = used.size();
        double[] x = used.stream().mapToDouble(shape::scaleX).toArray();
        double[] y = heights.stream().mapToDouble(Double::doubleValue).toArray();
        double slope = sumOfProducts(x, y) / sumOfProducts(x, x);
        double total = sumOfProducts(y, y);
        double residual = Math.max(0, total - slope * sumOfProducts(x, y));
        return new Line(
                shape,
                points,
                used.get(0),
                used.get(points - 1),
                slope,
                Mean.of(y).getAsDouble() - slope * Mean.of(x).getAsDouble(),
                points < 3
                        ? null
                        : TDistribution.of(points - 2).inverseCumulativeProbability(0.975)
                                * Math.sqrt(residual / (points - 2) / sumOfProducts(x, x)),
                points < 3 || total == 0 ? null : 1 - residual / total);
    }

    /** Sums the products of two variables' deviations from their means. */
    private static double sumOfProducts(double[] one, double[] other) {
        double meanOne = Mean.of(one).getAsDouble();
        double meanOther = Mean.of(other).getAsDouble();
        return IntStream.range(0, one.length)
                .mapToDouble(i -> (one[i] - meanOne) * (other[i] - meanOther))
                .sum();
    }
}
