package org.selfstab.pages.internal.report;

import static org.selfstab.pages.internal.chart.NumberText.amount;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.selfstab.experiments.internal.fit.Curve;
import org.selfstab.experiments.internal.fit.Fit;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.internal.fit.Plot;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;
import org.selfstab.experiments.results.Statistics;
import org.selfstab.pages.internal.Markup;
import org.selfstab.pages.internal.chart.Captions;

/** Adds to a page the figures behind its charts, and the runs that did not stabilize. */
record ReportTables(Results results, List<Plot> plots, Captions captions, Markup page) {
    private static final int MAX_LISTED = 1000;
    private static final int MAX_OPEN = 8;

    void addUnfinished() {
        List<Row> rows = results.rows().stream().filter(row -> !row.completed()).toList();
        if (rows.isEmpty()) {
            return;
        }
        List<String> columns = new ArrayList<>(List.of("run", "graph"));
        columns.addAll(captions.varying().keySet());
        columns.addAll(List.of("seed", "outcome", "steps", "rounds", "moves", "recoverySteps", "error"));
        columns.removeIf(column -> rows.stream().noneMatch(row -> row.has(column)));
        Markup details = page.add("details").set("id", "unfinished");
        String title = amount(rows.size()) + (rows.size() == 1 ? " run" : " runs") + " did not stabilize"
                + (rows.size() > MAX_LISTED ? " (the first " + amount(MAX_LISTED) + ")" : "");
        Markup table = addTable(rows.size() <= MAX_OPEN ? details.set("open", "") : details, title, columns);
        rows.stream()
                .limit(MAX_LISTED)
                .forEach(row ->
                        addRow(table, Map.of(), columns.stream().map(row::text).toList()));
    }

    void addFits() {
        if (plots.isEmpty()) {
            return;
        }
        Markup table = addTable(
                page.add("details").set("id", "fits"),
                "Fits",
                List.of("graph", "settings", "measure", "fit", "slope, 95%", "R²", "points"));
        for (Plot plot : plots) {
            for (Curve curve : plot.curves()) {
                Metric.of(results).forEach(measure -> addFit(table, plot, curve, measure));
            }
        }
    }

    private void addFit(Markup table, Plot plot, Curve curve, Metric measure) {
        Fit fit = curve.fits().get(measure.column());
        if (fit == null) {
            return;
        }
        List<String> cells = new ArrayList<>(List.of(plot.subject(), name(curve.settings()), measure.name()));
        Fit.Line line = fit.line();
        if (line == null) {
            cells.addAll(List.of("none against " + plot.axis(), "", "", fit.omissions()));
        } else {
            Double rSquared = line.rSquared();
            cells.addAll(List.of(
                    line.formula(plot.axis()),
                    Captions.slope(line),
                    rSquared == null ? "" : String.format(Locale.ROOT, "%.3f", rSquared),
                    line.points() + (fit.omissions().isEmpty() ? "" : "; " + fit.omissions())));
        }
        addRow(table, curve.settings(), cells);
    }

    void addMeans() {
        List<String> columns = new ArrayList<>(List.of("graph", "settings", "n", "stabilized"));
        Metric.of(results).forEach(measure -> columns.add(measure.name().toLowerCase(Locale.ROOT)));
        Markup table = addTable(page.add("details").set("id", "means"), "Means and standard deviations", columns);
        for (Group group : results.groups()) {
            Double nodes = group.nodes();
            List<String> cells = new ArrayList<>(List.of(
                    group.graph(),
                    name(group.settings()),
                    nodes == null ? "" : amount(nodes),
                    group.runs() - group.unfinished() + " of " + group.runs()));
            Metric.of(results).forEach(measure -> cells.add(describe(Captions.sample(group, measure))));
            addRow(table, group.settings(), cells);
        }
    }

    private static String describe(Group.Sample sample) {
        List<String> parts = new ArrayList<>();
        Statistics exact = sample.exact();
        Statistics atLeast = sample.atLeast();
        if (exact != null) {
            Double deviation = exact.deviation();
            parts.add(amount(exact.mean()) + (deviation == null || deviation == 0 ? "" : " ± " + amount(deviation)));
        }
        if (atLeast != null) {
            parts.add("unfinished ≥ " + amount(atLeast.mean()));
        }
        return String.join("; ", parts);
    }

    private String name(Map<String, String> settings) {
        return Captions.name(
                settings,
                captions.varying().keySet().stream()
                        .filter(settings::containsKey)
                        .toList());
    }

    /** Returns the table's body. */
    private static Markup addTable(Markup details, String title, List<String> columns) {
        details.set("class", "card").add("summary").text(title);
        Markup table = details.add("div").set("class", "scroll").add("table");
        Markup head = table.add("thead").add("tr");
        columns.forEach(column -> head.add("th").text(column));
        return table.add("tbody");
    }

    private void addRow(Markup table, Map<String, String> settings, List<String> cells) {
        Markup row = captions.filtered(table.add("tr"), settings);
        cells.forEach(cell -> row.add("td").text(cell));
    }
}
