package org.selfstab.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.engine.Fixtures.countdown;
import static org.selfstab.simulation.Elections.fullElection;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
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
                "CENTRAL     | greedy            | ",
                "CENTRAL     | locally-central   | ",
                "CENTRAL     | greedy+patience:9 | two neighbours at once; use --scheduler central or locally-central, or pray",
                "CENTRAL     | synchronous       | two neighbours at once; use --scheduler central or locally-central, or pray",
                "NONE        | synchronous       | known not to stabilize from every start; limit the run with --max-steps, or pray",
                "UNKNOWN     | synchronous       | names no scheduler that it tolerates; limit the run with --max-steps, or pray"
            })
    void followsTheTolerance(Tolerance tolerance, String scheduler, String expected) {
        Optional<String> caveat =
                caveat(countdown(1, program -> program.tolerates(tolerance, "pray")), scheduler, "er:9:3");
        assertEquals(expected != null, caveat.isPresent());
        caveat.ifPresent(text -> assertTrue(text.startsWith("countdown is ") && text.endsWith(expected), text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max-flood | 40000 | false | 0 | 40,000 steps of 40,000 moves each from an arbitrary start; use --init clean, or",
                "unison    | 40000 | false | 0 | use --init clean, or use --set tail=T",
                "max-flood | 40000 | true  | 1 | after a fault; use --protocol classic-le",
                "max-flood | 40000 | true  | 0 | ",
                "max-flood | 10000 | false | 0 | ",
                "bfs-tree  | 40000 | false | 0 | "
            })
    void aSlowRepairIsForetoldOnlyWhereItMatters(String name, int nodes, boolean clean, int faults, String expected) {
        try (Simulation simulation = Simulation.of(Graphs.generate("ring:" + nodes), Protocols.named(name))
                .start(clean ? Start.clean() : Start.random())
                .scenario(faults == 0 ? Scenario.of() : Scenario.of("stable faults " + faults))
                .open()) {
            assertEquals(expected != null, simulation.caveat().isPresent());
            simulation.caveat().ifPresent(text -> assertTrue(text.contains(expected), text));
        }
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

    @ParameterizedTest
    @CsvSource({"stable cut 2, true", "stable crash leader, true", "stable cut 1, false", "stable faults 1, false"})
    void aScenarioThatMaySplitTheGraphIsForetold(String event, boolean splits) {
        Simulation.Builder builder =
                Simulation.of(Graphs.generate("ring:9"), fullElection()).scenario(Scenario.of(event));
        try (Simulation unfair = builder.scheduler(Schedulers.greedy()).open();
                Simulation fair = builder.scheduler(Schedulers.central()).open()) {
            assertEquals(splits, unfair.caveat().orElse("").contains("not connected"));
            assertEquals(Optional.empty(), fair.caveat());
        }
    }

    @Test
    void aHeavyEdgeMakesShortestPathsSlowFromARandomStart() {
        Graph path = Graphs.generate("path:4");
        Protocol protocol = Protocols.named("shortest-paths");
        Simulation.Builder heavy =
                Simulation.of(path.withWeights((u, v) -> u + v == 1 ? 1_000_000_000_000L : 1), protocol);
        try (Simulation random = heavy.open();
                Simulation clean = heavy.start(Start.clean()).open()) {
            assertTrue(random.caveat().orElseThrow().matches(".* 1,000,000,000,000 steps .*--init clean.*"));
            assertEquals(Optional.empty(), clean.caveat());
        }
        assertEquals(Optional.empty(), caveat(protocol, "synchronous", "ring:40000"));
    }
}
