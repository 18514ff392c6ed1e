package org.selfstab.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.bench.Flooding.Claim;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocols.Protocols;
import org.selfstab.store.Field;

/** The engine's max-flood, run as any user of the library would run it. */
final class EngineFlood {
    private EngineFlood() {}

    static Simulation open(Graph graph, Identifiers ids, int threads) {
        return Simulation.of(graph, Protocols.named("max-flood"))
                .identifiers(ids)
                .start(Start.clean())
                .threads(threads)
                .open();
    }

    static Flooding flood(Graph graph, Identifiers ids, int threads) {
        try (Simulation simulation = open(graph, ids, threads)) {
            long started = System.nanoTime();
            Result result = simulation.run();
            double seconds = (System.nanoTime() - started) / 1e9;
            Configuration end = simulation.configuration();
            Field best = end.layout().field("best");
            Field distance = end.layout().field("distance");
            List<Claim> claims = IntStream.range(0, graph.nodeCount())
                    .mapToObj(node -> new Claim(end.get(node, best), end.get(node, distance)))
                    .toList();
            return new Flooding(result.steps(), result.moves(), claims, seconds);
        }
    }
}
