package org.selfstab.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;

/** Whole floods from the clean start: what the engine's generality costs beside Java written for this one protocol. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init")
public class FloodBenchmark {
    @State(Scope.Thread)
    public static class Input {
        @Param({"ba:1000000:4", "grid:316x316"})
        public String graph;

        Graph generated;
        Identifiers ids;

        @Setup
        public void generate() {
            generated = Graphs.generate(graph);
            ids = Identifiers.shuffled(generated, 1);
        }
    }

    @State(Scope.Thread)
    public static class Plain {
        PlainFlood flood;

        @Setup(Level.Invocation)
        public void open(Input input) {
            flood = new PlainFlood(input.generated, input.ids);
        }
    }

    @State(Scope.Thread)
    public static class General {
        @Param({"1", "2"})
        public int threads;

        Simulation simulation;

        @Setup(Level.Invocation)
        public void open(Input input) {
            simulation = EngineFlood.open(input.generated, input.ids, threads);
        }

        @TearDown(Level.Invocation)
        public void close() {
            simulation.close();
        }
    }

    @Benchmark
    public long plainArrays(Plain plain) {
        return plain.flood.run();
    }

    @Benchmark
    public long engine(General general) {
        return general.simulation.run().moves();
    }
}
