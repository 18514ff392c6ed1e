package org.selfstab.bench.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.bench.timing.Flooding.Candidate;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;

class FloodsTest {
    @ParameterizedTest
    @ValueSource(strings = {"grid:12x9", "ba:300:3", "star:70", "path:1"})
    void theEngineAndJBotSimAgree(String spec) {
        Graph graph = Graphs.generate(spec);
        Identifiers ids = Identifiers.shuffled(graph, 3);
        Flooding engine = Flooding.ofEngine(graph, ids, 2);
        Flooding peer = JBotSimFlood.flood(graph, ids);
        assertEquals(engine, new Flooding(peer.steps(), peer.moves(), peer.candidates(), engine.seconds()));
    }

    @Test
    void theGreatestIdentifierCrossesAPath() {
        Flooding flooding = JBotSimFlood.flood(Graphs.generate("path:3"), Identifiers.of(4, 5, 6));
        assertEquals(List.of(new Candidate(6, 2), new Candidate(6, 1), new Candidate(6, 0)), flooding.candidates());
        assertEquals(2, flooding.steps());
        assertEquals(3, flooding.moves());
    }

    @Test
    void aDifferentResultStopsTheComparison() {
        Graph graph = Graphs.generate("path:3");
        Flooding flooding = JBotSimFlood.flood(graph, Identifiers.of(4, 5, 6));
        Flooding mirrored = JBotSimFlood.flood(graph, Identifiers.of(6, 5, 4));
        assertThrows(IllegalStateException.class, () -> flooding.requireSameResult(mirrored));
    }
}
