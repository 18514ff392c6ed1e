package org.selfstab.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.simulation.Fixtures.countdown;
import static org.selfstab.simulation.Fixtures.fullElection;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.Tolerance;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;

class CaveatTest {
    private static Optional<String> caveat(Protocol protocol, String scheduler, String graph) {
        try (Simulation simulation = Simulation.of(Graphs.generate(graph), protocol)
                .scheduler(Schedulers.named(scheduler))
                .open()) {
            return simulation.caveat();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UNFAIR      | greedy            | ",
                "WEAKLY_FAIR | synchronous       | ",
                "WEAKLY_FAIR | central           | ",
                "WEAKLY_FAIR | greedy+patience:9 | ",
                "WEAKLY_FAIR | greedy            | not known to stabilize under greedy, which is unfair; add --patience K, or pray",
                "SYNCHRONOUS | synchronous       | ",
                "SYNCHRONOUS | central           | not known to stabilize under central; use --scheduler synchronous, or pray",
                "NONE        | synchronous       | known not to stabilize from every start; limit the run with --max-steps, or pray",
                "UNKNOWN     | synchronous       | names no scheduler that it tolerates; limit the run with --max-steps, or pray"
            })
    void followsTheTolerance(Tolerance tolerance, String scheduler, String expected) {
        Optional<String> caveat =
                caveat(countdown(1, program -> program.tolerates(tolerance, "pray")), scheduler, "er:9:3");
        assertEquals(expected != null, caveat.isPresent());
        caveat.ifPresent(text -> assertTrue(text.startsWith("countdown is ") && text.endsWith(expected), text));
    }

    @Test
    void aTalkativeProtocolUnderAnUnfairSchedulerNeedsAConnectedGraph() {
        assertEquals(Optional.empty(), caveat(fullElection(), "starving", "ring:9"));
        assertEquals(Optional.empty(), caveat(fullElection(), "central", "er:9:3"));
        assertTrue(caveat(fullElection(), "starving", "er:9:3").orElseThrow().contains("not connected"));
    }

    @Test
    void fullDepthIsOfferedOnlyWhereItIsEnough() {
        Protocol compact = Protocols.named("c-le").with("depth-bits", "3");
        assertTrue(caveat(compact, "starving", "ring:99").orElseThrow().endsWith("--depth-bits full"));
        assertTrue(caveat(compact, "starving", "er:99:3").orElseThrow().endsWith("--patience K"));
    }
}
