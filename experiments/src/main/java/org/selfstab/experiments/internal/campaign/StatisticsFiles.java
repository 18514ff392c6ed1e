package org.selfstab.experiments.internal.campaign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.experiments.internal.fit.Curve;
import org.selfstab.experiments.internal.fit.Fit;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.internal.fit.Plot;
import org.selfstab.experiments.internal.fit.Plotter;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Statistics;
import org.selfstab.internal.CsvText;
import org.selfstab.internal.io.FileAccess;

/** Writes an experiment's statistics: summary.csv, with a row for each group, and fits.csv, with one for each fit. */
final class StatisticsFiles {
    static final String SUMMARY = "summary.csv";
    static final String FITS = "fits.csv";

    private static final MathContext DIGITS = new MathContext(12);

    private StatisticsFiles() {}

    static void write(Results results, Path folder, Consumer<String> warn) {
        List<String> parts = Metric.of(results).stream()
                .flatMap(metric ->
                        Stream.of("Runs", "Mean", "Low", "High", "Median").map(metric.column()::concat))
                .toList();
        write(
                folder.resolve(SUMMARY),
                RowColumns.join(
                        List.of("graph", "family"),
                        results.settings(),
                        List.of("nodes", "edges", "runs", "stabilized"),
                        parts),
                results.groups().stream().map(StatisticsFiles::summary).toList(),
                warn);
        List<List<@Nullable Object>> fits = new ArrayList<>();
        for (Plot plot : Plotter.plots(results)) {
            for (Curve curve : plot.curves()) {
                curve.fits().forEach((measure, fit) -> {
                    List<@Nullable Object> cells = new ArrayList<>(List.of(plot.subject(), plot.axis()));
                    results.settings()
                            .forEach(setting -> cells.add(curve.settings().get(setting)));
                    cells.add(measure);
                    addFit(cells, fit, plot.axis().equals(Plot.NODES) ? "n" : "x");
                    fits.add(cells);
                });
            }
        }
        List<String> figures =
                List.of("measure", "formula", "slope", "slopeLow", "slopeHigh", "rSquared", "points", "note");
        write(
                folder.resolve(FITS),
                RowColumns.join(List.of("subject", "axis"), results.settings(), figures),
                fits,
                warn);
    }

    private static List<@Nullable Object> summary(Group group) {
        List<@Nullable Object> cells = new ArrayList<>(List.of(group.graph(), group.family()));
        cells.addAll(group.settings().values());
        cells.addAll(Arrays.asList(group.nodes(), group.edges(), group.runs(), group.runs() - group.unfinished()));
        for (Group.Sample sample : group.samples().values()) {
            Statistics exact = sample.exact();
            if (exact == null) {
                cells.addAll(List.of(0, "", "", "", ""));
            } else {
                cells.add(exact.count());
                addInterval(cells, exact.mean(), exact.margin());
                cells.add(exact.median());
            }
        }
        return cells;
    }

    private static void addFit(List<@Nullable Object> cells, Fit fit, String variable) {
        Fit.Line line = fit.line();
        if (line == null) {
            cells.addAll(Collections.nCopies(6, ""));
        } else {
            cells.add(line.formula(variable));
            addInterval(cells, line.slope(), line.margin());
            cells.add(line.rSquared());
            cells.add(line.points());
        }
        cells.add(fit.omissions());
    }

    private static void addInterval(List<@Nullable Object> cells, double centre, @Nullable Double margin) {
        cells.add(centre);
        cells.add(margin == null ? null : centre - margin);
        cells.add(margin == null ? null : centre + margin);
    }

    private static void write(
            Path file, List<String> heading, List<List<@Nullable Object>> rows, Consumer<String> warn) {
        if (Files.exists(file) && !beginsWith(file, heading.subList(0, 3))) {
            warn.accept(file + " is not one that selfstab wrote, so it is left as it is; move it to have it written");
            return;
        }
        FileAccess.replace(file, out -> {
            out.write(RunsFile.line(heading).getBytes(UTF_8));
            for (List<@Nullable Object> row : rows) {
                out.write(row.stream()
                        .map(StatisticsFiles::cell)
                        .collect(Collectors.joining(",", "", "\n"))
                        .getBytes(UTF_8));
            }
        });
    }

    /** Folders of version 1 had neither table, so a file of that name may be the user's own. */
    private static boolean beginsWith(Path file, List<String> columns) {
        try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
            return Objects.toString(in.readLine(), "").replaceAll("[^a-z]", "").startsWith(String.join("", columns));
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** A negative number is no formula, so it goes without the guard that text gets. */
    private static String cell(@Nullable Object value) {
        return value instanceof Double number
                ? new BigDecimal(number, DIGITS).stripTrailingZeros().toPlainString()
                : CsvText.cell(Objects.toString(value, ""));
    }
}
