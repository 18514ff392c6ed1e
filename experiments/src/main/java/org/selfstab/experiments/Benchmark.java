package org.selfstab.experiments;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.selfstab.experiments.internal.campaign.ExperimentKind;
import org.selfstab.experiments.internal.campaign.Folder;
import org.selfstab.experiments.internal.runner.ForkingRunner;
import org.selfstab.experiments.internal.runner.Jvm;
import org.selfstab.experiments.internal.runner.MachineFacts;
import org.selfstab.experiments.internal.runner.ThreadPools;
import org.selfstab.experiments.results.Results;
import org.selfstab.run.internal.RunOption;

/**
 * Throughput and peak memory, over sizes and threads. Each run has a JVM of its own, and a row in bench.csv.
 *
 * <pre>{@code
 * Results results = Benchmark.on("ba:N:4").sizes(100_000, 1_000_000).threads(1, 2, 4).run(Path.of("scaling"));
 * }</pre>
 *
 * <p>Those JVMs get this one's class path, module path, plugins, system properties and {@code -X} options.
 */
public final class Benchmark extends Experiment<Benchmark> {
    private List<String> jvmOptions = List.of();

    private Benchmark(String... graphs) {
        super(ExperimentKind.BENCHMARK, graphs);
        int cores = Runtime.getRuntime().availableProcessors();
        threads(IntStream.concat(IntStream.iterate(1, count -> count < cores, count -> 2 * count), IntStream.of(cores))
                .toArray());
    }

    /** Takes what {@link Campaign#on} does. */
    public static Benchmark on(String... graphs) {
        return new Benchmark(graphs);
    }

    /**
     * The rows that a benchmark's folder has so far.
     *
     * @throws org.selfstab.graph.InputException if the folder holds no benchmark, or is damaged
     */
    public static Results read(Path folder) {
        return Folder.read(folder, ExperimentKind.BENCHMARK);
    }

    /** The threads of a run. The default doubles from 1 up to every core. */
    public Benchmark threads(int... counts) {
        Arrays.stream(counts).forEach(count -> ThreadPools.check("--threads", count));
        return axis(RunOption.THREADS, Arrays.stream(counts).boxed());
    }

    /** Makes the same run this many times. The default is 1. */
    public Benchmark repeat(int times) {
        sweep.times = times;
        return this;
    }

    /** The seed of every run. The default is 1. */
    public Benchmark seed(long value) {
        return axis(RunOption.SEED, Stream.of(value));
    }

    /** More options for the measured JVMs, such as {@code -Xmx8g}. */
    public Benchmark jvmOptions(String... options) {
        jvmOptions = List.of(options);
        return this;
    }

    @Override
    public Results run(Path folder) throws InterruptedException {

        Jvm jvm = new Jvm(jvmOptions);
        return run(folder, MachineFacts.describe(jvm), 1, atOnce -> new ForkingRunner(jvm));
    }

    @Override
    Benchmark self() {
        return this;
    }
}
