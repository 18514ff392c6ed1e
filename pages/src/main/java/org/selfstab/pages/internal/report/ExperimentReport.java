package org.selfstab.pages.internal.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.selfstab.experiments.internal.Grouping;
import org.selfstab.experiments.internal.fit.Curve;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.internal.fit.Plot;
import org.selfstab.experiments.internal.fit.Plotter;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Results;
import org.selfstab.pages.internal.Markup;
import org.selfstab.pages.internal.Page;
import org.selfstab.pages.internal.PageHeader;
import org.selfstab.pages.internal.chart.Bars;
import org.selfstab.pages.internal.chart.Captions;
import org.selfstab.pages.internal.chart.Chart;
import org.selfstab.pages.internal.chart.Choice;
import org.selfstab.pages.internal.chart.GrowthChart;
import org.selfstab.pages.internal.chart.RowCharts;

/** Chooses an experiment's charts, and arranges them on a page. */
public final class ExperimentReport {
    private static final int MAX_NAME = 120;
    /** What is compared side by side on a graph whose other measures are on curves already. */
    private static final Set<String> CHIEF_MEASURES =
            Set.of("rounds", "moves", "movesPerSecond", "availability", "containmentRadius");

    private final Results results;
    private final List<Plot> plots;
    private final Captions captions;
    private final Markup body = new Markup("div");
    private final Map<String, Chart> charts = new LinkedHashMap<>();

    public ExperimentReport(Results results) {
        this.results = results;
        this.plots = Plotter.plots(results);
        this.captions = new Captions(results);
        ReportTables tables = new ReportTables(results, plots, captions, body);
        addControls(body.add("div").set("id", "controls").set("class", "card bar"));
        tables.addUnfinished();
        Grouping.by(plots, Plot::axis).forEach((axis, along) -> {
            if (along.get(0).isAgainstSize()) {
                along.forEach(plot -> addSection(plot.subject() + " against " + axis, Map.of("", growthCharts(plot))));
            } else {
                Map<String, List<Chart>> byGraph = new LinkedHashMap<>();
                along.forEach(plot -> byGraph.put(plot.subject(), growthCharts(plot)));
                addSection("Against " + axis, byGraph);
            }
        });
        addSection("Side by side", comparisons());
        tables.addFits();
        tables.addMeans();
    }

    /** By the names of their files, which differ even where case does not count. */
    public Map<String, Chart> charts() {
        return charts;
    }

    public void write(Path file, String command) {
        String protocols = results.rows().stream()
                .map(row -> row.text("protocol"))
                .distinct()
                .collect(joining(", "));
        String kind = results.isBenchmark() ? "Benchmark of " : "Campaign of ";
        PageHeader heading = new PageHeader(kind + (protocols.isEmpty() ? "no runs" : protocols), command);
        int runs = results.rows().size();
        int unfinished = results.groups().stream().mapToInt(Group::unfinished).sum();
        long violating = results.rows().stream()
                .filter(row -> row.completed() && !row.succeeded())
                .count();
        String verdict = results.allStabilized() ? "every run stabilized" : "every run completed";
        if (unfinished > 0) {
            verdict = String.format(Locale.ROOT, "%,d of %,d did not stabilize", unfinished, runs);
        } else if (violating > 0) {
            verdict = String.format(Locale.ROOT, "%,d of %,d broke the specification", violating, runs);
        }
        heading.fact("runs", runs).verdict(verdict, unfinished + violating == 0);
        results.outcomes().forEach((outcome, count) -> {
            if (count > 0) {
                heading.fact(outcome, count);
            }
        });
        captions.fixed(results.groups().stream().map(Group::settings).toList()).forEach(heading::fact);
        Page.write(file, heading, body.toString(), "report.js");
    }

    private List<Chart> growthCharts(Plot plot) {
        // Events strike only once a run has stabilized, so they change nothing that is known by then.
        return measures(plot.curves().stream().map(Curve::settings).toList())
                .filter(measure -> !Captions.EVENTS.contains(plot.axis())
                        || measure.timing() == Metric.Timing.COMPLETION
                        || measure.timing() == Metric.Timing.OBSERVATION)
                .flatMap(measure -> GrowthChart.of(captions, plot, measure).stream())
                .toList();
    }

    /** Synchronous steps are rounds, and need no chart of their own. */
    private Stream<Metric> measures(List<Map<String, String>> combinations) {
        boolean synchronous = combinations.stream().allMatch(chosen -> "synchronous".equals(chosen.get("scheduler")));
        return Metric.of(results).stream()
                .filter(measure -> !(synchronous && measure.column().equals("steps")));
    }

    /** Each graph that lies on a curve against size has charts of its own, and the other graphs share theirs. */
    private Map<String, List<Chart>> comparisons() {
        Set<String> onCurves = plots.stream()
                .filter(Plot::isAgainstSize)
                .flatMap(plot -> plot.curves().stream())
                .flatMap(curve -> curve.points().stream())
                .map(point -> point.group().graph())
                .collect(toSet());
        Map<String, List<Chart>> comparisons = new LinkedHashMap<>();
        Grouping.by(results.groups(), group -> onCurves.contains(group.graph()) ? group.graph() : "")
                .forEach((graph, groups) -> {
                    boolean alone = graph.isEmpty();
                    RowCharts rows = new RowCharts(captions, groups);
                    List<Chart> own = new ArrayList<>();
                    measures(groups.stream().map(Group::settings).toList())
                            .filter(measure ->
                                    alone || (groups.size() > 1 && CHIEF_MEASURES.contains(measure.column())))
                            .forEach(measure -> rows.boxes(measure).ifPresent(own::add));
                    for (List<Group> alike : Grouping.by(
                                    groups, group -> group.settings().getOrDefault("protocol", ""))
                            .values()) {
                        new RowCharts(captions, alike).rules().ifPresent(own::add);
                    }
                    comparisons.put(alone ? "the graphs on no curve" : graph, own);
                });
        return comparisons;
    }

    /** With more than one set of charts, a menu chooses among them. It begins at the last, which tends to be largest. */
    private void addSection(String title, Map<String, List<Chart>> sets) {
        List<String> names = sets.entrySet().stream()
                .filter(set -> !set.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        if (names.isEmpty()) {
            return;
        }
        List<Choice> choices = names.stream()
                .map(name -> new Choice(title, name, name.equals(names.get(names.size() - 1))))
                .toList();
        Markup section = body.add("section");
        Markup head = section.add("h2").set("class", "bar");
        head.add("span").text(title);
        if (choices.size() > 1) {
            addMenu(head, "on", choices);
        }
        for (Choice choice : choices) {
            Markup grid = section.add("div").set("class", "columns");
            if (choices.size() > 1) {
                choice.governs(grid);
            }
            sets.getOrDefault(choice.option(), List.of()).forEach(chart -> addFigure(grid, chart));
        }
    }

    private void addFigure(Markup parent, Chart chart) {
        String plain = chart.name()
                .replaceAll("[^A-Za-z0-9]+", "-")
                .replaceAll("^-|-$", "")
                .toLowerCase(Locale.ROOT);
        String stem = plain.substring(Math.max(0, plain.length() - MAX_NAME));
        String name = stem;
        for (int copy = 2; charts.putIfAbsent(name, chart) != null; copy++) {
            name = stem + "-" + copy;
        }
        Markup figure = parent.add("figure").set("id", name).set("class", chart.wide() ? "drawn wide" : "drawn");
        chart.images().forEach(figure::add);
        figure.add("button").set("class", "save").text("Save SVG");
    }

    private void addControls(Markup bar) {
        captions.varying().forEach((setting, values) -> {
            Markup boxes = bar.add("fieldset");
            boxes.add("legend").text(setting);
            for (String value : values) {
                Markup label = boxes.add("label");
                label.add("input")
                        .set("type", "checkbox")
                        .set("checked", "")
                        .set("value", Choice.filter(setting, value).word());
                label.add("span").text(value.isEmpty() ? "default" : value);
            }
        });
        if (!plots.isEmpty()) {
            addMenu(bar, "Bars", Stream.of(Bars.values()).map(Bars::choice).toList());
        }
        addMenu(bar, "Axes", Chart.AXES);
    }

    private static void addMenu(Markup parent, String label, List<Choice> choices) {
        Markup menu = parent.add("label").text(label + " ").add("select");
        for (Choice choice : choices) {
            Markup option = menu.add("option").set("value", choice.word()).text(choice.option());
            if (choice.madeAtFirst()) {
                option.set("selected", "");
            }
        }
    }
}
