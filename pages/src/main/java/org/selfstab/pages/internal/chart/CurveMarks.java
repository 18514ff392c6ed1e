package org.selfstab.pages.internal.chart;

import static java.util.stream.Collectors.joining;
import static org.selfstab.pages.internal.Markup.coordinate;

import java.util.stream.IntStream;
import org.selfstab.experiments.internal.fit.Curve;
import org.selfstab.experiments.internal.fit.Fit;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Statistics;
import org.selfstab.pages.internal.Markup;

/** Draws curves of one measure between two axes. */
record CurveMarks(Captions captions, Metric measure, Axis x, Axis y) {
    private static final int FIT_SEGMENTS = 16;

    void drawFit(Markup layer, Fit.Line fit, Style style) {
        double from = x.at(fit.fromX());
        double length = x.at(fit.toX()) - from;
        String places = IntStream.rangeClosed(0, FIT_SEGMENTS)
                .mapToObj(i -> x.valueAt(from + length * i / FIT_SEGMENTS))
                .filter(value -> y.contains(fit.at(value)))
                .map(value -> Svg.point(x.at(value), y.at(fit.at(value))))
                .collect(joining("L"));
        if (!places.isEmpty()) {
            Svg.stroke(layer, "M" + places, style.color(), 4)
                    .set("class", "fit")
                    .set("stroke-opacity", "0.16");
        }
    }

    void drawCurve(Markup layer, Curve curve, Style style) {
        StringBuilder line = new StringBuilder();
        for (Curve.DataPoint point : curve.points()) {
            Group.Sample sample = Captions.sample(point.group(), measure);
            Statistics exact = sample.exact();
            if (exact != null && sample.complete()) {
                line.append(line.isEmpty() ? 'M' : 'L').append(Svg.point(x.at(point.x()), y.at(exact.mean())));
            }
        }
        style.drawLine(layer, line.toString());
        for (Curve.DataPoint point : curve.points()) {
            drawPoint(Svg.group(layer, x.at(point.x()), 0).set("class", "point"), point.group(), style);
        }
    }

    private void drawPoint(Markup mark, Group group, Style style) {
        captions.explain(mark, group, measure);
        Group.Sample sample = Captions.sample(group, measure);
        Statistics exact = sample.exact();
        Statistics atLeast = sample.atLeast();
        if (exact != null) {
            if (exact.min() < exact.max()) {
                for (Bars bars : Bars.values()) {
                    bars.choice()
                            .governs(Svg.stroke(mark, bar(bars.ends(exact)), style.color(), 1))
                            .set("class", "spread");
                }
            }
            style.drawSymbol(Svg.group(mark, 0, y.at(exact.mean())), sample.complete());
        }
        if (atLeast != null) {
            Markup bound = Svg.group(mark, 0, y.at(atLeast.mean()));
            Svg.stroke(bound, Style.AT_LEAST, style.color(), 1.4);
            style.drawSymbol(bound, false);
        }
    }

    /** An end that lies beyond the axis gets no cap. */
    private String bar(double[] ends) {
        StringBuilder shape = new StringBuilder("M" + Svg.point(0, y.at(ends[0])) + "V" + coordinate(y.at(ends[1])));
        for (double end : ends) {
            if (y.contains(end)) {
                shape.append('M').append(Svg.point(-3, y.at(end))).append("h6");
            }
        }
        return shape.toString();
    }
}
