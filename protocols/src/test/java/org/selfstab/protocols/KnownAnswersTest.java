package org.selfstab.protocols;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Outcome;
import org.selfstab.engine.Result;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graphs;

/** Synchronous runs of c-le from all zeros, whose counts come from independent implementations of its rules. */
class KnownAnswersTest {
    @ParameterizedTest
    @CsvSource({
        "path:2,     full,    6,     11,   1",
        "star:10,    full,    6,     59,   0",
        "ring:12,    2,      11,     83,   6",
        "grid:10x10, full,   52,   1339,  64",
        "ring:100,   3,    2388,  29245,  98",
        "grid:30x30, 3,    1534, 275693, 842"
    })
    void matches(String graph, String depthBits, long steps, long moves, int leader) {
        try (Simulation simulation = Simulation.of(
                        Graphs.generate(graph), Protocols.named("c-le").with("depth-bits", depthBits))
                .start(Start.zero())
                .open()) {
            Result result = simulation.run(Limits.none().maxSteps(10_000));
            assertEquals(Outcome.STABILIZED, result.outcome());
            assertEquals(steps, result.steps());
            assertEquals(steps, result.rounds());
            assertEquals(moves, result.moves());
            assertArrayEquals(new int[] {leader}, simulation.leaders());
        }
    }
}
