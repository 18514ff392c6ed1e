package org.selfstab.experiments.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.experiments.internal.fit.Curve;
import org.selfstab.experiments.internal.fit.Fit;
import org.selfstab.experiments.internal.fit.Plot;
import org.selfstab.experiments.internal.fit.Plotter;
import org.selfstab.graph.InputException;

class ResultsTest {
    private static final Map<String, List<String>> FAMILY = Map.of("all", List.of("a", "b", "c", "d"));

    /** Each row is written as KEY=VALUE words, and has stabilized unless it says otherwise. */
    private static Results results(List<String> settings, String... rows) {
        List<Row> parsed = new ArrayList<>();
        for (String row : rows) {
            Map<String, String> cells = new HashMap<>(Map.of("outcome", "stabilized", "graph", "a"));
            Arrays.stream(row.split(" ")).map(cell -> cell.split("=", 2)).forEach(cell -> cells.put(cell[0], cell[1]));
            parsed.add(Row.of(cells));
        }
        return Results.of(parsed, settings, FAMILY, Map.of());
    }

    private static Fit firstFit(Results results, String column) {
        return Plotter.plots(results).get(0).curves().get(0).fits().get(column);
    }

    @ParameterizedTest
    @CsvSource({"1,12.706", "2,4.303", "3,3.182", "4,2.776", "9,2.262", "30,2.042", "1000,1.962"})
    void intervalsMatchThePrintedTablesOfT(int degrees, double expected) {
        double[] values = new double[degrees + 1];
        values[0] = 1;
        Statistics summary = Statistics.of(values);
        assertEquals(expected, summary.margin() / summary.deviation() * Math.sqrt(values.length), 5e-4);
    }

    @Test
    void aSummaryMatchesAWorkedExample() {
        Statistics summary = Statistics.of(9, 4, 2, 4, 5, 4, 7, 5);
        assertEquals(5, summary.mean());
        assertEquals(Math.sqrt(32.0 / 7), summary.deviation(), 1e-12);
        assertEquals(
                List.of(2.0, 4.0, 4.5, 5.5, 9.0),
                List.of(
                        summary.min(),
                        summary.lowerQuartile(),
                        summary.median(),
                        summary.upperQuartile(),
                        summary.max()));
    }

    @Test
    void tooFewValuesClaimNothing() {
        assertNull(Statistics.of());
        assertNull(Statistics.of(3).deviation());
        assertEquals(List.of(), Plotter.plots(results(List.of(), "nodes=2 rounds=1", "graph=b nodes=2 rounds=5")));
        assertEquals(
                new Fit.Line(Fit.Shape.LINEAR, 2, 1, 2, 4, -3, null, null),
                firstFit(results(List.of("k"), "k=1 bitsPerNode=1", "k=2 bitsPerNode=5"), "bitsPerNode")
                        .line());
    }

    @Test
    void aFitMatchesAnscombesFirstSet() {
        int[] x = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
        double[] y = {8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68};
        String[] rows = new String[x.length];
        Arrays.setAll(rows, i -> "k=" + x[i] + " bitsPerNode=" + y[i]);
        Fit.Line line = firstFit(results(List.of("k"), rows), "bitsPerNode").line();
        assertEquals(0.5001, line.slope(), 1e-4);
        assertEquals(3.0001, line.intercept(), 1e-4);
        assertEquals(0.6665, line.rSquared(), 1e-4);
        assertEquals(2.262 * 0.1179, line.margin(), 1e-3);
        assertEquals("0.5 k + 3", line.formula("k"));
    }

    @Test
    void aFitSaysWhatItLeavesOut() {
        Results results = results(
                List.of(),
                "nodes=64 rounds=10 bitsPerNode=14",
                "nodes=64 rounds=500 bitsPerNode=14 outcome=timed-out",
                "outcome=failed",
                "graph=b nodes=4 rounds=20 bitsPerNode=6 movesByRule=Merge=19",
                "graph=b nodes=4 rounds=28 bitsPerNode=6 movesByRule=Merge=27",
                "graph=c nodes=16 rounds=192 bitsPerNode=10",
                "graph=d nodes=2 rounds=0 bitsPerNode=4");
        assertEquals("5 stabilized, 1 timed-out, 1 failed", results.toString());

        Fit rounds = firstFit(results, "rounds");
        assertEquals("3 n^1.50", rounds.line().formula("n"));
        assertEquals(1536, rounds.line().at(64), 1e-9);
        assertEquals(
                "leaves out 1 point at 0, which has no logarithm, and 1 point with unfinished runs",
                rounds.omissions());
        assertEquals("2 log₂ n + 2", firstFit(results, "bitsPerNode").line().formula("n"));
        assertEquals("", firstFit(results, "bitsPerNode").omissions());
        assertEquals(Map.of("Merge", 23.0), results.groups().get(1).movesByRule());

        Group largest = results.groups().get(0);
        Group.Sample sample = largest.samples().get("rounds");
        assertEquals(List.of(3, 2), List.of(largest.runs(), largest.unfinished()));
        assertEquals(
                List.of(10.0, 500.0),
                List.of(sample.exact().mean(), sample.atLeast().mean()));
        assertFalse(sample.complete());
    }

    @Test
    void zerosAreCountedEvenIfNoLineIsLeft() {
        assertEquals(
                new Fit(null, 2, 0),
                firstFit(results(List.of(), "nodes=2 rounds=0", "graph=b nodes=4 rounds=0"), "rounds"));
    }

    @Test
    void aRunStoppedInRecoveryHasExactFiguresForItsStabilization() {
        Group group = results(List.of(), "outcome=step-limit rounds=7 recoverySteps=0 recoveryRounds=2 runSeconds=1")
                .groups()
                .get(0);
        assertEquals(7, group.summary("rounds").mean());
        assertTrue(group.samples().get("rounds").complete());
        assertEquals(2, group.samples().get("recoveryRounds").atLeast().mean());
        assertThrows(InputException.class, () -> group.summary("runSeconds"));
    }

    @Test
    void everyNumberThatVariesIsAnAxisAndFilesOutsideFamiliesAreNot() {
        List<String> rows = new ArrayList<>();
        for (String ids : List.of("labels", "wide:64", "wide:128")) {
            rows.add("graph=x.txt nodes=5 rounds=9 faults=10 ids=" + ids);
            rows.add("graph=x.txt nodes=5 rounds=3 faults=2 ids=" + ids);
        }
        rows.add("graph=y.txt nodes=50 rounds=1 faults=2 ids=labels");
        List<Plot> plots = Plotter.plots(results(List.of("ids", "faults"), rows.toArray(String[]::new)));

        assertEquals(
                List.of("x.txt, ids wide, 2", "x.txt, faults, 3"),
                plots.stream()
                        .map(plot -> plot.subject() + ", " + plot.axis() + ", "
                                + plot.curves().size())
                        .toList());
        Curve curve = plots.get(1).curves().get(0);
        assertEquals(Map.of("ids", "labels"), curve.settings());
        assertEquals(
                List.of(2.0, 10.0),
                curve.points().stream().map(Curve.DataPoint::x).toList());
    }

    @Test
    void aFamilyOfOneSizeIsPlottedAgainstItsEdges() {
        Results results = results(List.of(), "nodes=9 edges=10 rounds=1", "graph=b nodes=9 edges=20 rounds=2");
        assertEquals(Plot.EDGES, Plotter.plots(results).get(0).axis());
    }

    @Test
    void speedUpIsAgainstTheFewestThreadsOnTheSameWork() {
        Results results = results(
                List.of("threads"),
                "threads=4 movesPerSecond=45 outcome=step-limit",
                "threads=2 movesPerSecond=10",
                "threads=2 movesPerSecond=20",
                "graph=b threads=2 movesPerSecond=100");
        assertEquals(
                List.of(3.0, 1.0, 1.0),
                results.groups().stream()
                        .map(group -> group.summary("speedUp").mean())
                        .toList());
    }
}
