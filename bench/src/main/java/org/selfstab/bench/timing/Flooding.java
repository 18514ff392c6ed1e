package org.selfstab.bench.timing;

import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocols.Protocols;
import org.selfstab.store.Field;

/** One synchronous max-flood from the clean start, and its time without the set-up. */
public record Flooding(long steps, long moves, List<Candidate> candidates, double seconds) {
    /** What a node holds at the end. */
    public record Candidate(long best, long distance) {}

    public static Simulation.Builder builder(Graph graph, Identifiers ids, int threads) {
        return Simulation.of(graph, Protocols.named("max-flood"))
                .identifiers(ids)
                .start(Start.clean())
                .threads(threads);
    }

    static Flooding ofEngine(Graph graph, Identifiers ids, int threads) {
        try (Simulation simulation = builder(graph, ids, threads).open()) {
            long started = System.nanoTime();
            Result result = simulation.run();
            double seconds = (System.nanoTime() - started) / 1e9;
            Configuration end = simulation.configuration();
            Field best = end.layout().field("best");
            Field distance = end.layout().field("distance");
            List<Candidate> candidates = IntStream.range(0, graph.nodeCount())
                    .mapToObj(node -> new Candidate(end.get(node, best), end.get(node, distance)))
                    .toList();
            return new Flooding(result.steps(), result.moves(), candidates, seconds);
        }
    }

    void requireSameResult(Flooding other) {
        if (steps != other.steps || moves != other.moves || !candidates.equals(other.candidates)) {
            throw new IllegalStateException(
                    "the floods disagree: " + steps + " steps and " + moves + " moves against " + other.steps + " and "
                            + other.moves + "; same candidates: " + candidates.equals(other.candidates));
        }
    }
}
