package org.selfstab.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.selfstab.graph.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times fresh runs of selfstab in turns with their yardstick, so that a change in the machine's speed hits both. */
@Command(name = "baseline", description = "Times fresh runs against hand-written C++, and two threads against one.")
final class BaselineComparison implements Callable<Integer> {
    private enum Row {
        FLOOD_SCALE_FREE("max-flood", "scale-free", 1.25),
        FLOOD_GRID("max-flood", "grid", 1.25),
        C_LE_SCALE_FREE("c-le", "scale-free", 8),
        C_LE_GRID("c-le", "grid", 20),
        THREADS("c-le", "scale-free", 1.6);

        final String protocol;
        final String input;
        final double target;

        Row(String protocol, String input, double target) {
            this.protocol = protocol;
            this.input = input;
            this.target = target;
        }

        boolean floods() {
            return protocol.equals("max-flood");
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Option(names = "--rows", split = ",", paramLabel = "ROW", description = "Any of ${COMPLETION-CANDIDATES}.")
    private List<Row> rows = List.of(Row.values());

    @Option(names = "--repeats", paramLabel = "N", description = "The runs of each side in a row.")
    private int repeats = 5;

    @Option(names = "--seeds", split = ",", paramLabel = "SEED", description = "Each random start gets its own row.")
    private List<Long> seeds = List.of(1L);

    @Option(names = "--inputs", paramLabel = "DIR", description = "A folder that baseline/workloads.py wrote.")
    private Path inputs = Report.ROOT.resolve("bench/target/inputs");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Timings.checkRepeats(repeats);
        if (!inputs.toFile().isDirectory()) {
            throw new InputException(inputs + " is not a folder");
        }
        Markdown.machine();
        Markdown.table(
                "Medians of " + repeats
                        + " and their ranges, loading excluded. selfstab has two threads and a fresh JVM.",
                "work",
                "steps",
                "moves",
                "selfstab, s",
                "against",
                "its time, s",
                "ratio",
                "target",
                "met");
        for (Row row : rows) {
            for (long seed : row.floods() ? List.of(1L) : seeds) {
                compare(row, seed);
            }
        }
        return 0;
    }

    private void compare(Row row, long seed) throws IOException, InterruptedException {
        boolean speedUp = row == Row.THREADS;
        Timings ours = new Timings();
        Timings theirs = new Timings();
        Report run;
        int done = 0;
        do {
            Report yardstick = speedUp ? selfstab(row, seed, 1) : baseline(row);
            run = selfstab(row, seed, 2);
            if (speedUp) {
                run.requireSame(yardstick, "steps", "moves", "stateHash");
            } else if (row.floods()) {
                run.requireSame(yardstick, "steps", "moves");
            }
            theirs.add(yardstick.number(speedUp ? "runSeconds" : "seconds"));
            ours.add(run.number("runSeconds"));
        } while (++done < repeats);
        double ratio = speedUp ? theirs.median() / ours.median() : ours.median() / theirs.median();
        Markdown.row(
                "`" + row.protocol + "`, " + row.input + (row.floods() ? ", clean start" : ", seed " + seed),
                run.count("steps"),
                run.count("moves"),
                ours,
                speedUp ? "one thread" : "C++ flood",
                theirs,
                ratio,
                speedUp ? "at least " + row.target + " times as fast" : "at most " + row.target + " times as long",
                speedUp ? ratio >= row.target : ratio <= row.target);
    }

    private Report baseline(Row row) throws IOException, InterruptedException {
        return Report.of(List.of(Report.ROOT.resolve("bench/target/flood").toString(), edges(row), ids(row)));
    }

    private Report selfstab(Row row, long seed, int threads) throws IOException, InterruptedException {
        String start = row.floods() ? "clean" : "random";
        return Report.of(Report.selfstabRun(edges(row), ids(row), row.protocol, start, seed, threads));
    }

    private String edges(Row row) {
        return inputs.resolve(row.input + ".edges").toString();
    }

    private String ids(Row row) {
        return inputs.resolve(row.input + ".ids").toString();
    }
}
