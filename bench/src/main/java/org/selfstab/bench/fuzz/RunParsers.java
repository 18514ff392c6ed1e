package org.selfstab.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Snapshot;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.store.DomainException;
import org.selfstab.trace.Trace;

/** Feeds the readers of rule files, scenarios, snapshots and traces. What loads must also run, and be written so that it loads. */
final class RunParsers {
    private static final Graph GRID = Graphs.generate("grid:4x4");
    private static final Graph RING = Graphs.generate("ring:7");
    private static final List<String> PROTOCOLS = List.of("classic-le", "bfs-tree", "dijkstra-k", "c-le");
    private static final int STEPS = 30;

    private RunParsers() {}

    static Simulation.Builder builder(Protocol protocol) {
        boolean needsRing = protocol.name().matches("dijkstra.*|herman");
        return Simulation.of(needsRing ? RING : GRID, protocol).threads(1);
    }

    /** As a bundle, it opens no file that it includes. */
    private static Protocol parse(byte[] file) {
        return Protocols.parse("#: selfstab rules 1\n#: file main.rules\n" + new String(file, UTF_8));
    }

    /** Stops before any code is generated, which takes far longer than reading and lowering a file. */
    static void ruleFile(int options, byte[] file) {
        parse(file).program(Bounds.of(options % 2 == 0 ? 16 : 1 << 30, 4, options / 2 % 2 == 0 ? 30 : 100));
    }

    static void ruleFileRun(int options, byte[] file) {
        Protocol protocol = parse(file);
        String source = protocol.source().orElseThrow();
        GraphParsers.require(
                Protocols.parse(source).source().orElseThrow().equals(source), "the bundle does not read back");
        Graph graph = options % 2 == 0 ? GRID : RING;
        try (Simulation simulation = Simulation.of(graph, protocol)
                .identifiers(options / 2 % 2 == 0 ? Identifiers.labels(graph) : Identifiers.wide(graph, 100, 1))
                .start(options / 4 % 2 == 0 ? Start.random() : Start.clean())
                .threads(1)
                .open()) {
            simulation.run(Limits.none().maxSteps(3));
            simulation.program().columns().forEach(column -> column.value(simulation.configuration(), 0));
        } catch (IllegalArgumentException failure) {
            // A rule may leave a domain, or draw from nothing.
            if (!(failure instanceof DomainException)
                    && !String.valueOf(failure.getMessage())
                            .matches(".* failed at .*(nothing to choose|positive bound).*")) {
                throw failure;
            }
        }
    }

    static void scenario(int options, byte[] file) throws IOException {
        Scenario scenario = Scenario.read(Target.scratch(file));
        String text = scenario.toString();
        GraphParsers.require(Scenario.of(text).toString().equals(text), "the scenario does not read back");
        try (Simulation simulation = builder(Protocols.named(PROTOCOLS.get(options % PROTOCOLS.size())))
                .scenario(scenario)
                .open()) {
            simulation.run(Limits.none().maxSteps(STEPS));
        }
    }

    static void snapshot(int options, byte[] file) throws IOException {
        Snapshot snapshot = Snapshot.open(Target.scratch(GraphParsers.seal(file, file.length - Integer.BYTES)));
        try (Simulation simulation = builder(snapshot.configure(Protocols.named(snapshot.protocol())))
                .resume(snapshot)) {
            simulation.run(Limits.none().maxSteps(STEPS + options % STEPS));
        }
    }

    static void trace(int options, byte[] file) throws IOException {
        Trace trace = Trace.read(Target.scratch(file), Protocols::named);
        if (options % 2 == 0) {
            trace.confirm();
        } else {
            String text = trace.text();
            GraphParsers.require(
                    Trace.parse(text, Protocols::named).text().equals(text), "the trace does not read back");
        }
    }
}
