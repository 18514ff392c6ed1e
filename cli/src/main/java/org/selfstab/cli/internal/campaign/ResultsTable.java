package org.selfstab.cli.internal.campaign;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.experiments.internal.Grouping;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;
import org.selfstab.internal.UserText;

/** What a finished campaign or benchmark prints: a line for each group, and how the runs ended. */
final class ResultsTable {
    private static final int ERRORS_SHOWN = 5;

    private static final List<Figure> OF_CAMPAIGNS = List.of(
            new Figure("rounds"),
            new Figure("moves"),
            new Figure("bitsPerNode"),
            new Figure("recoveryRounds"),
            new Figure("recoveryMoves"),
            new Figure("availability", "availability", 1, "%.3f"),
            new Figure("containmentRadius"),
            new Figure("afterViolations"));
    private static final List<Figure> OF_BENCHMARKS = List.of(
            new Figure("seconds", "runSeconds", 1, "%,.3f"),
            new Figure("moves/s", "movesPerSecond", 1, "%,.0f"),
            new Figure("speed-up", "speedUp", 1, "%.2f"),
            new Figure("peak MB", "peakBytes", 1 << 20, "%,.0f"));

    private record Figure(String heading, String column, double unit, String format) {
        Figure(String column) {
            this(column, column, 1, "%,.1f");
        }
    }

    private final Results results;
    private final List<Figure> figures;
    private final Summary summary = new Summary();

    ResultsTable(Results results, Path folder) {
        this.results = results;
        this.figures = results.isBenchmark()
                ? OF_BENCHMARKS
                : OF_CAMPAIGNS.stream()
                        .filter(figure -> figure.column.matches("rounds|moves")
                                || results.rows().stream().anyMatch(row -> row.has(figure.column)))
                        .toList();
        summary.row("runs", results.toString());
        if (results.isBenchmark()) {
            Map<String, String> facts = results.facts();
            summary.row("table", "means over the repeats")
                    .row(
                            "machine",
                            facts.get("processor") + ", " + facts.get("cores") + " cores, " + facts.get("system"))
                    .row("jvm", String.valueOf(facts.get("jvm")));
        } else {
            boolean complete = results.rows().stream().allMatch(Row::completed);
            summary.row(
                    "table", "means over the seeds" + (complete ? "" : ", without the runs that did not get that far"));
        }
        addFiles(folder, results.isBenchmark() ? "bench.csv" : "runs.csv");
    }

    private void addFiles(Path folder, String rows) {
        List<Row> failed = results.rows().stream().filter(Row::failed).toList();
        Grouping.by(failed, row -> row.text("error")).values().stream()
                .limit(ERRORS_SHOWN)
                .forEach(alike -> summary.row(
                        "failed",
                        Summary.count(alike.size(), "run") + ": " + alike.get(0).text("error")));
        if (results.groups().stream()
                        .filter(group -> group.family().equals(group.graph()))
                        .map(Group::graph)
                        .distinct()
                        .count()
                > 1) {
            summary.row("curves", "files form one only if a pattern names them, as in --graphs lolli-N.txt");
        }
        summary.row("rows", folder.resolve(rows).toString())
                .row("statistics", folder.resolve("summary.csv") + ", " + folder.resolve("fits.csv"))
                .row("report", folder.resolve("report.html").toString());
    }

    /** Settings align to the left, and figures to the right. */
    void print(PrintWriter out) {
        List<List<String>> table = table();
        int columns = table.get(0).size();
        int firstFigure = columns - figures.size() - 1;
        String format = IntStream.range(0, columns)
                .mapToObj(column -> (column < firstFigure ? "%-" : "%") + width(table, column) + "s")
                .collect(Collectors.joining("  "));
        table.forEach(line -> out.println(String.format(Locale.ROOT, format, line.toArray())));
        out.println();
        summary.print(out);
    }

    private List<List<String>> table() {
        // A setting that never varies is in the command already.
        Set<String> settings = Grouping.varying(
                        results.groups().stream().map(Group::settings).toList())
                .keySet();
        List<String> heading = new ArrayList<>(List.of("graph"));
        heading.addAll(settings);
        heading.add("stabilized");
        figures.forEach(figure -> heading.add(figure.heading));
        List<List<String>> table = new ArrayList<>(List.of(heading));
        for (Group group : results.groups()) {
            List<String> line = new ArrayList<>(List.of(group.graph()));
            settings.forEach(setting -> line.add(group.settings().getOrDefault(setting, "")));
            line.add(group.runs() - group.unfinished() + "/" + group.runs());
            figures.forEach(figure -> line.add(mean(group, figure)));
            table.add(line.stream().map(UserText::printable).toList());
        }
        return table;
    }

    /** A campaign's line has no figures unless some run reached a legitimate configuration. */
    private static String mean(Group group, Figure figure) {
        Group.Sample rounds = group.samples().get("rounds");
        Group.Sample sample = group.samples().get(figure.column);
        if (sample == null || sample.exact() == null || (rounds != null && rounds.exact() == null)) {
            return "-";
        }
        return String.format(
                Locale.ROOT, figure.format, group.summary(figure.column).mean() / figure.unit);
    }

    private static int width(List<List<String>> table, int column) {
        return table.stream().mapToInt(line -> line.get(column).length()).max().orElseThrow();
    }
}
