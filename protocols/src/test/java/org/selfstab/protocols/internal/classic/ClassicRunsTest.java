package org.selfstab.protocols.internal.classic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.engine.internal.reference.ReferenceStepper;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;

/** Runs each classic in step with the reference stepper, and asks its verifier about every configuration on the way. */
class ClassicRunsTest {
    private static final int MAX_STEPS = 20_000;
    private static final int STEPS_PAST_LEGITIMACY = 20;

    @ParameterizedTest
    @CsvSource({
        "max-flood, shuffled",
        "max-flood, wide:57",
        "max-flood, wide:64",
        "max-flood, wide:256",
        "classic-le, shuffled",
        "classic-le, wide:64",
        "classic-le, wide:256",
        "bfs-tree, labels",
        "unison, labels"
    })
    void stabilizesOnAnyGraph(String protocol, String ids) {
        for (String graph : List.of("path:1", "path:2", "ring:9", "star:7", "complete:5", "grid:4x3", "er:20:18")) {
            runEveryWay(Protocols.named(protocol), Graphs.generate(graph), ids);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dijkstra-k", "herman"})
    void leavesOneTokenOnAnyRing(String protocol) {
        Graph scrambled = Graphs.fromEdges(7, new int[] {0, 5, 2, 6, 1, 4, 3}, new int[] {5, 2, 6, 1, 4, 3, 0});
        for (Graph ring : List.of(Graphs.generate("ring:3"), Graphs.generate("ring:21"), scrambled)) {
            runEveryWay(Protocols.named(protocol), ring, "labels");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "dijkstra-k, k, 1000000000000, ring:8",
        "bfs-tree, root, 7, grid:4x3",
        "bfs-tree, root, 11, er:20:12",
        "unison, tail, 1, tree:15"
    })
    void stabilizesWithAnOption(String protocol, String option, String value, String graph) {
        Protocol chosen = Protocols.named(protocol).with(option, value);
        assertEquals(Map.of(option, value), chosen.options());
        runEveryWay(chosen, Graphs.generate(graph), "labels");
    }

    @ParameterizedTest
    @CsvSource({"dijkstra-k, ring:9", "herman, ring:9", "unison, grid:3x3"})
    void aCleanStartOfATalkativeClassicIsLegitimate(String protocol, String graph) {
        try (Simulation simulation = Simulation.of(Graphs.generate(graph), Protocols.named(protocol))
                .start(Start.clean())
                .open()) {
            assertTrue(simulation.isLegitimate());
        }
    }

    @Test
    void freezingKillsAFalseIdentifierWithoutCountingToN() {
        Graph graph = Graphs.generate("ba:2000:3");
        Start oneFalseRoot = Start.of((draft, seed) -> {
            for (int node = 0; node < graph.nodeCount(); node++) {
                draft.set(node, draft.layout().field("root"), node == 7 ? 0 : node + 1);
            }
        });
        try (Simulation simulation = Simulation.of(graph, Protocols.named("classic-le"))
                .identifiers(Identifiers.of(
                        IntStream.rangeClosed(1, 2000).asLongStream().toArray()))
                .start(oneFalseRoot)
                .open()) {
            assertTrue(simulation.run(Limits.none().maxSteps(60)).stabilized());
            assertArrayEquals(new int[] {0}, simulation.leaders());
        }
    }

    private static void runEveryWay(Protocol protocol, Graph graph, String ids) {
        for (int seed = 0; seed < 6; seed++) {
            boolean lockstep = seed % 2 == 0 || protocol.name().equals("herman");
            try (Simulation simulation = Simulation.of(graph, protocol)
                    .identifiers(Identifiers.parse(ids, graph, seed))
                    .scheduler(lockstep ? Schedulers.synchronous() : Schedulers.distributed(0.4))
                    .start(seed == 0 ? Start.clean() : seed == 1 ? Start.zero() : Start.random())
                    .seed(seed)
                    .threads(1)
                    .open()) {
                runBesideTheReference(simulation, graph.nodeCount() + " nodes, seed " + seed);
            }
        }
    }

    private static void runBesideTheReference(Simulation simulation, String run) {
        ReferenceStepper reference =
                new ReferenceStepper(simulation.program(), simulation.configuration(), simulation.seed());
        simulation.addListener(event -> reference.step(
                IntStream.range(0, event.moveCount()).mapToObj(event::node).toList()));
        while (!simulation.isLegitimate()) {
            assertFalse(Verifiers.accept(simulation), run);
            assertTrue(reference.steps() < MAX_STEPS && simulation.step(), run);
            assertSameState(reference, simulation, run);
        }
        for (int step = 0; step < STEPS_PAST_LEGITIMACY; step++) {
            assertTrue(simulation.isLegitimate() && Verifiers.accept(simulation), run);
            assertEquals(simulation.program().isTalkative(), simulation.step(), run);
            assertSameState(reference, simulation, run);
        }
    }

    private static void assertSameState(ReferenceStepper reference, Simulation simulation, String run) {
        Configuration registers = simulation.configuration();
        assertEquals(reference.enabled().size(), simulation.enabledCount(), run);
        for (int node = 0; node < registers.graph().nodeCount(); node++) {
            for (Field field : registers.layout().fields()) {
                assertEquals(reference.get(node, field), registers.getWide(node, field), run);
            }
        }
    }
}
