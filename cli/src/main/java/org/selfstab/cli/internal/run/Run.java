package org.selfstab.cli.internal.run;

import java.time.Duration;
import java.util.function.Supplier;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;

/** A simulation that has been set up from a {@link RunSpec}, and is run to a {@link RunReport}. */
public final class Run implements AutoCloseable {
    private final RunSpec spec;
    private final Simulation simulation;
    private final Duration loadTime;

    private Run(RunSpec spec, Simulation simulation, Duration loadTime) {
        this.spec = spec;
        this.simulation = simulation;
        this.loadTime = loadTime;
    }

    /** Gets the graph, on the load clock, and writes the start. A generator must use the spec's seed. */
    public static Run open(RunSpec spec, Supplier<Graph> source) {
        spec.validate();
        long started = System.nanoTime();
        Graph graph = source.get();
        Simulation simulation = Simulation.of(graph, spec.protocol().resolve())
                .identifiers(Identifiers.parse(spec.ids(), graph, spec.seed()))
                .scheduler(spec.resolveScheduler())
                .start(spec.resolveStart())
                .seed(spec.seed())
                .threads(spec.threads())
                .open();
        return new Run(spec, simulation, Duration.ofNanos(System.nanoTime() - started));
    }

    public Simulation simulation() {
        return simulation;
    }

    /** Runs until stable, or stopped by a limit or by {@link #cancel}. */
    public RunReport finish() {
        Limits limits = Limits.none().maxSteps(spec.maxSteps());
        Duration timeout = spec.timeout();
        return new RunReport(simulation, simulation.run(timeout == null ? limits : limits.timeout(timeout)), loadTime);
    }

    /** Makes {@link #finish} return after the current step. Any thread may call this. */
    public void cancel() {
        simulation.cancel();
    }

    @Override
    public void close() {
        simulation.close();
    }
}
