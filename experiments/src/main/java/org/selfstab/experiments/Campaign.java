package org.selfstab.experiments;

import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.selfstab.experiments.internal.campaign.ExperimentKind;
import org.selfstab.experiments.internal.campaign.Folder;
import org.selfstab.experiments.internal.runner.LocalRunner;
import org.selfstab.experiments.internal.runner.Runner;
import org.selfstab.experiments.internal.runner.ThreadPools;
import org.selfstab.experiments.results.Results;
import org.selfstab.run.internal.RunOption;

/**
 * Many runs, side by side in this JVM, with a row for each in runs.csv.
 *
 * <pre>{@code
 * Results results = Campaign.on("ring:N", "ba:N:4").sizes("64..1024").seeds(10).run(Path.of("curves"));
 * }</pre>
 */
public final class Campaign extends Experiment<Campaign> {
    private int threads = Runtime.getRuntime().availableProcessors();

    private int perRun = 1;

    private Campaign(String... graphs) {
        super(ExperimentKind.CAMPAIGN, graphs);
    }

    /** Takes files, globs and generators. A name with N for its size, such as {@code lolli-N.txt}, is a family. */
    public static Campaign on(String... graphs) {
        return new Campaign(graphs);
    }

    /**
     * The rows that a campaign's folder has so far. It needs none of the campaign's files or plugins.
     *
     * @throws org.selfstab.graph.InputException if the folder holds no campaign, or is damaged
     */
    public static Results read(Path folder) {
        return Folder.read(folder, ExperimentKind.CAMPAIGN);
    }

    /** Runs each combination with the seeds from 1 to this. The default is 1. */
    public Campaign seeds(int count) {
        sweep.times = count;
        return this;
    }

    /** The cores to use. The default is all of them. */
    public Campaign threads(int count) {
        threads = count;
        return this;
    }

    /** The default is 1, which suits all but a few runs on huge graphs. */
    public Campaign threadsPerRun(int count) {
        ThreadPools.check("--threads-per-run", count);
        perRun = count;
        return axis(RunOption.THREADS, Stream.of(count));
    }

    @Override
    public Results run(Path folder) throws InterruptedException {

        ThreadPools.check("--threads", threads);

        return run(
                folder,
                Map.of(),
                Math.max(1, threads / perRun),
                atOnce -> ServiceLoader.load(Runner.class).findFirst().orElseGet(() -> new LocalRunner(atOnce)));
    }

    @Override
    Campaign self() {
        return this;
    }
}
