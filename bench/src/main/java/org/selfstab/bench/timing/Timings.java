package org.selfstab.bench.timing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.selfstab.bench.Markdown;
import org.selfstab.graph.InputException;

/** The seconds that repeats of one piece of work took. */
final class Timings {
    private final List<Double> sorted = new ArrayList<>();

    static void checkRepeats(int repeats) {
        if (repeats < 1) {
            throw new InputException("--repeats must be 1 or more, not " + repeats);
        }
    }

    static void beginTable(int repeats, String yardstick) {
        Markdown.machine();
        Markdown.table(
                "Medians of " + repeats + " and their ranges, loading excluded. Each run has a fresh JVM.",
                "work",
                "steps",
                "moves",
                "selfstab, s",
                yardstick + ", s",
                "ratio");
    }

    /** Adds a row to that table. */
    void printRow(String work, Report run, Timings yardstick) {
        Markdown.row(work, run.count("steps"), run.count("moves"), this, yardstick, median() / yardstick.median());
    }

    void add(double seconds) {
        sorted.add(seconds);
        Collections.sort(sorted);
    }

    double median() {
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** The median, and the range if there is one. */
    @Override
    public String toString() {
        String format = sorted.size() == 1 ? "%.4g" : "%.4g (%.3g to %.3g)";
        return String.format(Locale.ROOT, format, median(), sorted.get(0), sorted.get(sorted.size() - 1));
    }
}
