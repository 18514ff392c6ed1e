package org.selfstab.pages.internal.chart;

import static org.selfstab.pages.internal.chart.NumberText.amount;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.selfstab.experiments.internal.Grouping;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Statistics;
import org.selfstab.pages.internal.Markup;

/** Charts that set groups side by side. Each has a row with its name, so nothing depends on colour. */
public final class RowCharts {
    private static final double ROW = 22;
    private static final String BLUE = Style.ALL.get(0).color();

    private final Captions captions;
    private final String subject;
    private final List<Group> groups;
    private final List<Map<String, String>> settings;
    private final List<String> labels;
    private final double left;

    public RowCharts(Captions captions, List<Group> groups) {
        this.captions = captions;
        this.groups = groups;
        long graphs = groups.stream().map(Group::graph).distinct().count();
        subject = graphs == 1 ? groups.get(0).graph() : graphs + " graphs";
        settings = groups.stream().map(Group::settings).toList();
        Collection<String> varying = Grouping.varying(settings).keySet();
        labels = groups.stream()
                .map(group -> {
                    String name = Captions.name(group.settings(), varying);
                    return graphs == 1 ? name : group.graph() + (varying.isEmpty() ? "" : ", " + name);
                })
                .toList();
        left = 2 * SvgDocument.MARGIN
                + labels.stream().mapToDouble(Svg::width).max().orElse(0);
    }

    /** Box plots. Empty if no run has a value. */
    public Optional<Chart> boxes(Metric measure) {
        return Axis.values(groups, measure).length == 0
                ? Optional.empty()
                : Optional.of(Chart.onEitherAxes(
                        subject + " " + measure.column(), logarithmic -> drawBoxes(measure, logarithmic)));
    }

    private SvgDocument drawBoxes(Metric measure, boolean logarithmic) {
        boolean complete = groups.stream()
                .allMatch(group -> Captions.sample(group, measure).complete());
        double reserved = complete ? 24 : 104;
        SvgDocument sheet = sheet(left + 260 + reserved, measure.name());
        Axis x = Axis.of(measure, groups, logarithmic, left, sheet.width - reserved);
        Markup strip = sheet.strip(groups.size() * ROW + 42);
        x.drawBelow(strip, x.ticks(), 0, groups.size() * ROW, measure.name());
        Markup rows = strip.add("g").set("class", "stack");
        for (int i = 0; i < groups.size(); i++) {
            drawBox(addRow(rows, i).set("class", "box"), groups.get(i), measure, x);
        }
        sheet.note("Over " + captions.runs(groups)
                + ": a line spans the range, a box the quartiles, and the thick mark is the median.");
        sheet.note(complete ? "" : "An arrow marks the mean that the stopped runs had reached.");
        sheet.note(Captions.scope(measure, groups));
        return sheet;
    }

    private void drawBox(Markup row, Group group, Metric measure, Axis x) {
        captions.explain(row, group, measure);
        Group.Sample sample = Captions.sample(group, measure);
        Statistics exact = sample.exact();
        Statistics atLeast = sample.atLeast();
        Svg.rect(row, left, -ROW / 2, x.end() - left, ROW, "none").set("pointer-events", "all");
        if (exact != null) {
            double lower = x.at(exact.lowerQuartile());
            Svg.line(row, x.at(exact.min()), 0, x.at(exact.max()), 0, BLUE);
            Svg.rect(row, lower, -6, x.at(exact.upperQuartile()) - lower, 12, sample.complete() ? "#b9cdf0" : "#fff")
                    .set("stroke", BLUE);
            Svg.line(row, x.at(exact.median()), -7, x.at(exact.median()), 7, BLUE)
                    .set("stroke-width", 2.5);
        }
        if (atLeast != null) {
            Svg.stroke(Svg.group(row, x.at(atLeast.mean()), 0), Style.AT_LEAST + "M-4,0h8", BLUE, 1.4)
                    .set("transform", "rotate(90)");
        }
        if (!sample.complete()) {
            Svg.text(row, Captions.missing(group, measure) + " unfinished", x.end() + 98, 4, "end")
                    .set("font-size", 11)
                    .set("fill", Svg.ALARM);
        }
    }

    /** A shaded table of the mean moves of each rule, for groups of one protocol. Empty if no run counted any. */
    public Optional<Chart> rules() {
        List<String> rules = groups.stream()
                .flatMap(group -> group.movesByRule().keySet().stream())
                .distinct()
                .toList();
        if (rules.isEmpty()) {
            return Optional.empty();
        }
        double[] widths = rules.stream()
                .mapToDouble(rule -> Math.max(52, Svg.width(rule) + 6))
                .toArray();
        SvgDocument sheet = sheet(left + DoubleStream.of(widths).sum() + SvgDocument.MARGIN, "Moves by rule");
        Markup head = sheet.strip(18).set("fill", Svg.MUTED);
        Markup stack = sheet.strip(groups.size() * ROW + 6).add("g").set("class", "stack");
        List<Markup> rows = IntStream.range(0, groups.size())
                .mapToObj(i -> addRow(stack, i))
                .toList();
        double x = left;
        for (int rule = 0; rule < rules.size(); rule++) {
            Svg.text(head, rules.get(rule), x + widths[rule] / 2, 12, "middle");
            for (int i = 0; i < groups.size(); i++) {
                drawCell(
                        Svg.group(rows.get(i), x, 0).set("class", "rule"),
                        groups.get(i),
                        rules.get(rule),
                        widths[rule]);
            }
            x += widths[rule];
        }
        sheet.note("The mean over " + captions.runs(groups)
                + (groups.stream().anyMatch(group -> group.unfinished() > 0) ? ", unfinished runs included" : "")
                + (Captions.hasFaults(groups) ? ", without recovery from the faults" : "")
                + ". Darker is a greater share of the row's moves.");
        String protocol = settings.get(0).getOrDefault("protocol", "");
        return Optional.of(Chart.of(subject + " " + protocol + " rules", sheet));
    }

    private static void drawCell(Markup cell, Group group, String rule, double width) {
        Double moves = group.movesByRule().get(rule);
        if (moves == null) {
            return;
        }
        double share =
                moves == 0 ? 0 : moves / group.movesByRule().values().stream().reduce(0.0, Double::sum);
        cell.add("title")
                .text(String.format(Locale.ROOT, "%s: %s moves, %.1f%% of all", rule, amount(moves), 100 * share));
        Svg.rect(cell, 0.5, 0.5 - ROW / 2, width - 1, ROW - 1, "#3f7fd9")
                .set("fill-opacity", amount(0.04 + 0.66 * Math.sqrt(share)));
        Svg.text(cell, NumberText.brief(moves), width / 2, 4, "middle").set("font-size", 11);
    }

    private SvgDocument sheet(double leastWidth, String what) {
        return new SvgDocument(Math.max(Chart.WIDTH, leastWidth), what + " on " + subject, captions.subtitle(settings));
    }

    private Markup addRow(Markup stack, int index) {
        Markup row = captions.filtered(Svg.group(stack, 0, (index + 0.5) * ROW), settings.get(index));
        Svg.text(row, labels.get(index), left - 8, 4, "end");
        return row;
    }
}
