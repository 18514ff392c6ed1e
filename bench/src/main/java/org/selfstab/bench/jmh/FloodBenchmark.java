package org.selfstab.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.selfstab.bench.timing.Flooding;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;

/** Whole floods from the clean start, in a warm JVM. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class FloodBenchmark extends Suite {
    @Param({"ba:1000000:4", "grid:316x316"})
    public String graph;

    @Param({"1", "2"})
    public int threads;

    private Simulation.Builder floods;
    private Simulation simulation;

    @Setup
    public void generate() {
        Graph generated = Graphs.generate(graph);
        floods = Flooding.builder(generated, Identifiers.shuffled(generated, 1), threads);
    }

    @Setup(Level.Invocation)
    public void open() {
        simulation = floods.open();
    }

    @Benchmark
    public long flood() {
        return simulation.run().moves();
    }

    @TearDown(Level.Invocation)
    public void close() {
        simulation.close();
    }
}
