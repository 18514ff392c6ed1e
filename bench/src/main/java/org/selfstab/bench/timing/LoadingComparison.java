package org.selfstab.bench.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.selfstab.bench.Bench;
import org.selfstab.bench.Markdown;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times two loaders in turns: in one warm JVM, and in a fresh JVM for each load, as a user of the command waits for. */
@Command(name = "loading", description = "Times the edge-list reader against a loop of readLine and split.")
public final class LoadingComparison implements Callable<Integer> {
    private static final int WARM_UP_RUNS = 2;

    private enum Loader {
        SELFSTAB,
        SPLIT
    }

    @Parameters(index = "0", arity = "0..1", paramLabel = "EDGES", description = "An edge list with labels from 0.")
    private Path file = Bench.ROOT.resolve("bench/target/inputs/scale-free.edges");

    @Parameters(index = "1", arity = "0..1", paramLabel = "RUNS", description = "The timed loads of each kind.")
    private int runs = 7;

    @Option(names = "--once", hidden = true)
    private @Nullable Loader once;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (once != null) {
            System.out.println("{\"seconds\": " + secondsHere(once) + "}");
            return 0;
        }
        Timings.checkRepeats(runs);
        for (int run = 0; run < WARM_UP_RUNS; run++) {
            if (!new SplitLoader(file).hasRowsOf(Graphs.load(file))) {
                throw new InputException(file + " needs labels 0 to n - 1, and each edge once");
            }
        }
        Markdown.table(file + ", medians of " + runs, "JVM", "selfstab, s", "split, s", "ratio");
        for (boolean isFresh : List.of(false, true)) {
            Timings ours = new Timings();
            Timings theirs = new Timings();
            for (int run = 0; run < runs; run++) {
                ours.add(isFresh ? secondsInFreshJvm(Loader.SELFSTAB) : secondsHere(Loader.SELFSTAB));
                theirs.add(isFresh ? secondsInFreshJvm(Loader.SPLIT) : secondsHere(Loader.SPLIT));
            }
            Markdown.row(isFresh ? "fresh" : "warm", ours, theirs, ours.median() / theirs.median());
        }
        return 0;
    }

    private double secondsHere(Loader loader) throws IOException {
        long start = System.nanoTime();
        Objects.requireNonNull(loader == Loader.SELFSTAB ? Graphs.load(file) : new SplitLoader(file));
        return (System.nanoTime() - start) / 1e9;
    }

    private double secondsInFreshJvm(Loader loader) throws IOException, InterruptedException {
        return Report.of(Bench.java(List.of(Bench.class.getName(), "loading", "--once=" + loader, file.toString())))
                .number("seconds");
    }
}
