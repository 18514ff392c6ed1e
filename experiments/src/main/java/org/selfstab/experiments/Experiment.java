package org.selfstab.experiments;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.selfstab.experiments.internal.campaign.ExperimentKind;
import org.selfstab.experiments.internal.campaign.Folder;
import org.selfstab.experiments.internal.campaign.Plan;
import org.selfstab.experiments.internal.campaign.RunsFile;
import org.selfstab.experiments.internal.campaign.Sweep;
import org.selfstab.experiments.internal.runner.Preflight;
import org.selfstab.experiments.internal.runner.RowMaker;
import org.selfstab.experiments.internal.runner.Runner;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;
import org.selfstab.graph.InputException;
import org.selfstab.run.internal.RunOption;

/**
 * What a {@link Campaign} and a {@link Benchmark} share. Each option takes the values of the command line's option of the
 * same name, and a run is made for every combination. Names are not checked until {@link #run}.
 *
 * <p>Protocols and schedulers go by name, because their runs may take place in other processes. {@link
 * java.util.ServiceLoader} finds a program's own.
 *
 * @param <E> the kind of experiment
 */
public abstract sealed class Experiment<E extends Experiment<E>> permits Campaign, Benchmark {
    final Sweep sweep;
    private ExperimentListener listener = new ExperimentListener() {};
    private boolean retry;

    Experiment(ExperimentKind kind, String... graphs) {
        sweep = new Sweep(kind);
        sweep.graphs = List.of(graphs);
    }

    /** The values of N in the graphs' names. */
    public E sizes(long... sizes) {
        return sizes(Arrays.stream(sizes).mapToObj(Long::toString).toArray(String[]::new));
    }

    /** The same, where a range such as {@code 64..1024} doubles. */
    public E sizes(String... sizesOrRanges) {
        sweep.sizes = List.of(sizesOrRanges);
        return self();
    }

    /** Takes names, and the paths of rule files. The default is c-le. */
    public E protocols(String... names) {
        sweep.protocols = List.of(names);
        return self();
    }

    /** Sets an option of the protocols that take it, such as {@code depth-bits}. Several values are swept. */
    public E set(String option, Object... values) {
        if (values.length == 0) {
            throw new InputException("the option " + option + " needs a value");
        }
        sweep.settings.put(option, Arrays.stream(values).map(Object::toString).toList());
        return self();
    }

    /** The default is synchronous. */
    public E schedulers(String... names) {
        return axis(RunOption.SCHEDULER, Stream.of(names));
    }

    /** The starts: random (the default), zero, clean, or traces. */
    public E init(String... starts) {
        return axis(RunOption.INIT, Stream.of(starts));
    }

    /** The identifiers: labels (the default), shuffled, {@code wide:BITS}, or files. */
    public E ids(String... kinds) {
        return axis(RunOption.IDS, Stream.of(kinds));
    }

    /** A node enabled for this many steps on end moves. The default is 0, which forces no move. */
    public E patience(int... steps) {
        return axis(RunOption.PATIENCE, Arrays.stream(steps).boxed());
    }

    /** Once stable, this many registers are redrawn, and the recovery is measured. The default is 0. */
    public E faults(int... nodeCounts) {
        return axis(RunOption.FAULTS, Arrays.stream(nodeCounts).boxed());
    }

    /** Sweeps an option of {@code selfstab run} by its name, as in {@code option("crash", "leader", "5%")}. */
    public E option(String name, Object... values) {
        List<RunOption> known =
                RunOption.range(RunOption.SCHEDULER, values.length == 1 ? RunOption.TIMEOUT : RunOption.PORTS);
        return axis(
                RunOption.named(name)
                        .filter(known::contains)
                        .orElseThrow(() ->
                                new InputException("there is no option " + name + " to sweep; there are " + known)),
                Stream.of(values));
    }

    final E axis(RunOption option, Stream<?> values) {
        sweep.set(option, values);
        return self();
    }

    /** Limits each run. */
    public E maxSteps(long steps) {
        return axis(RunOption.MAX_STEPS, Stream.of(steps));
    }

    /** Limits each run. Loading does not count. */
    public E timeout(Duration time) {
        return axis(RunOption.TIMEOUT, Stream.of(time));
    }

    /** Says how to read every graph, as in {@code reading("separator", "tab")} or {@code reading("largest-component", true)}. */
    public E reading(String option, Object value) {
        sweep.reading.put(option, value.toString());
        return self();
    }

    /** Whether to make again the runs in the folder that failed or timed out. */
    public E retry(boolean again) {
        retry = again;
        return self();
    }

    /** How the experiment was started, which its folder keeps for people to read. */
    public E command(String text) {
        sweep.command = text;
        return self();
    }

    public E listener(ExperimentListener follower) {
        listener = follower;
        return self();
    }

    /**
     * Makes the runs that the folder lacks, and writes the rows and their statistics there. A run that fails is a row too.
     *
     * @throws InputException before anything is written, if an option is wrong or the folder holds something else
     * @throws InterruptedException once the runs under way have stopped. Running again goes on from the finished ones.
     */
    public abstract Results run(Path folder) throws InterruptedException;

    /** The runner is told for each graph how many of the slots there is memory to fill. */
    final Results run(Path path, Map<String, String> machine, int slots, Function<Map<String, Integer>, Runner> runners)
            throws InterruptedException {
        Set<String> notes = new LinkedHashSet<>();
        Sweep.Planned planned = sweep.plan(machine, notes::add);
        Plan plan = planned.plan();
        Folder.requireUsable(path, planned.manifest());
        Runner runner = runners.apply(Preflight.check(plan, slots, listener::onWarning));
        try (Folder folder = Folder.open(path, planned.manifest(), listener::onWarning)) {
            RunsFile runs = folder.runs(
                    plan, row -> retry && (row.failed() || row.outcome().equals("timed-out")));
            runs.rewrite(new RowMaker(plan)::withStartSize);
            List<Row> kept = runs.rows();
            if (!kept.isEmpty() || runs.wasTorn()) {
                notes.add(String.format(
                        Locale.ROOT,
                        "%s has %,d of %,d run%s already%s",
                        path,
                        kept.size(),
                        plan.size(),
                        plan.size() == 1 ? "" : "s",
                        runs.wasTorn() ? ", and a last row that was cut short is dropped" : ""));
            }
            notes.forEach(listener::onNote);
            listener.onStart(kept, plan.size());
            if (kept.size() < plan.size()) {
                runner.run(plan, runs.remaining(), row -> {
                    runs.append(row);
                    listener.onRow(row);
                });
                runs.rewrite(row -> row);
            }
            return folder.summarize(runs.rows(), listener::onWarning);
        }
    }

    abstract E self();

    @Override
    public String toString() {
        return getClass().getSimpleName() + " of " + String.join(", ", sweep.protocols) + " on "
                + String.join(", ", sweep.graphs);
    }
}
