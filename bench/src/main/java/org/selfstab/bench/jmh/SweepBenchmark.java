package org.selfstab.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.engine.internal.step.Parallelism;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;

/** Evaluates the guards of every node once. A random node stops at an early guard, and a legitimate one tries most. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class SweepBenchmark extends Suite {
    @Param({"c-le", "max-flood"})
    public String protocol;

    @Param({"ba:100000:4", "grid:316x316"})
    public String graph;

    @Param({"false", "true"})
    public boolean legitimate;

    @Param("1")
    public int threads;

    private Engine engine;

    @Setup
    public void open() {
        Graph generated = Graphs.generate(graph);
        Identifiers ids = Identifiers.shuffled(generated, 1);
        Program program = Protocols.named(protocol).program(Bounds.of(generated, ids));
        // Under this scheduler a sweep only finds the enabled rules, and stages nothing.
        engine = new Engine(generated, ids, program, Schedulers.distributed(1), 1, Parallelism.of(threads));
        if (legitimate) {
            // From a random start, max-flood would first count every distance up to n.
            program.clean().write(engine.draft(), 1);
        } else {
            engine.randomize();
        }
        while (legitimate && !engine.isLegitimate()) {
            if (!engine.step()) {
                throw new IllegalStateException(protocol + " deadlocked on " + graph);
            }
        }
    }

    @Benchmark
    public int sweep() {
        engine.disturbAll();
        return engine.enabledCount();
    }

    @TearDown
    public void close() {
        engine.close();
    }
}
