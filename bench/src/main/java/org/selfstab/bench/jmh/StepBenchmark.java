package org.selfstab.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;

/**
 * Whole steps of c-le past legitimacy, where it talks for ever. With {@code -prof gc}, shows what a step allocates. JMH
 * itself allocates a few kilobytes in each iteration, and spreads them over its steps.
 */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class StepBenchmark extends Suite {
    @Param({"ba:10000:4", "grid:100x100"})
    public String graph;

    /** The scheduler and the number of threads. */
    @Param({"synchronous/1", "synchronous/2", "distributed/2", "central/1"})
    public String mode;

    private Simulation simulation;

    @Setup
    public void stabilize() {
        Graph generated = Graphs.generate(graph);
        int slash = mode.indexOf('/');
        simulation = Simulation.of(generated, Protocols.named("c-le"))
                .identifiers(Identifiers.shuffled(generated, 1))
                .scheduler(Schedulers.named(mode.substring(0, slash)))
                .threads(Integer.parseInt(mode.substring(slash + 1)))
                .open();
        simulation.run();
    }

    @Benchmark
    public void step() {
        if (!simulation.step()) {
            throw new IllegalStateException("c-le fell silent at step " + simulation.steps());
        }
    }

    /** A run tests legitimacy after each step. Here every node passes, so the test is at its dearest. */
    @Benchmark
    public void stepAndTest() {
        step();
        if (!simulation.isLegitimate()) {
            throw new IllegalStateException("c-le lost legitimacy at step " + simulation.steps());
        }
    }

    @TearDown
    public void close() {
        simulation.close();
    }
}
