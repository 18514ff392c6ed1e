package org.selfstab.protocols.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.check.Checker;
import org.selfstab.check.Starts;
import org.selfstab.check.Verdict;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.Tolerance;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.Violation;

/** The model checker on the paper's protocols: every schedule, on small graphs. */
class EveryScheduleTest {
    private static final Graph RING_OF_SIX = Graphs.generate("ring:6");

    @ParameterizedTest
    @CsvSource({"freeze, path:3", "freeze, complete:3", "break, path:2", "st, path:2", "c-break:full, path:2"})
    void holdsFromEveryConfiguration(String spec, String family) {
        Verdict verdict =
                asClaimed(Runs.protocol(spec), Graphs.generate(family)).run();
        assertHolds(verdict);
        assertTrue(verdict.isExhaustive());
    }

    @ParameterizedTest
    @CsvSource({
        "c-color, 150",
        "freeze, 300",
        "c-break:full, 500",
        "c-break:1, 150",
        "c-st:full, 100",
        "c-st:1, 60",
        "c-le:full, 60",
        "c-le:1, 40",
        "lean-le:full:1:1, 40",
        "lean-le:1:0:1, 30",
        "port-le:full:1:1, 100",
        "port-le:1:0:1, 60",
        "break, 1000",
        "st, 500",
        "le, 100"
    })
    void holdsFromSampledStartsUnderTheSchedulerItClaims(String spec, int starts) {
        for (Graph graph : List.of(
                Graphs.generate("path:2"),
                Graphs.generate("path:3"),
                Graphs.generate("complete:3"),
                Graphs.generate("ring:4"),
                Planted.ringWithLeaves(3, 0))) {
            Checker checker = asClaimed(Runs.protocol(spec), graph).identifiers(Identifiers.shuffled(graph, 1));
            assertHolds(checker.starts(Starts.sample(starts)).run());
            if (graph.nodeCount() < 4) {
                assertHolds(checker.starts(Starts.uniform(starts / 4)).run());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"c-le:full", "c-le:1"})
    void holdsOnARingWithTwoTiedSignatures(String spec) {
        assertHolds(asClaimed(Runs.protocol(spec), RING_OF_SIX)
                .starts(Starts.of(Planted.tiedRoots()))
                .run());
    }

    @ParameterizedTest
    @ValueSource(strings = {"c-le:full", "c-le:1"})
    void holdsOnAPointerCycleWithHangingLeaves(String spec) {
        assertHolds(asClaimed(Runs.protocol(spec), Planted.ringWithLeaves(4, 0, 3))
                .starts(Starts.of(Planted.cycle(4, Planted.LIVE), Planted.cycle(4, Planted.FROZEN)))
                .run());
    }

    @ParameterizedTest
    @ValueSource(strings = {"c-le", "lean-le", "port-le", "c-st", "c-break"})
    void anUnfairSchedulerStarvesOneDepthBitButNotFullDepth(String name) {
        Graph ring = Graphs.generate("ring:4");
        Starts starts = Starts.sample(50);
        Verdict starved =
                Checker.of(ring, Runs.protocol(name + ":1")).starts(starts).run();
        assertEquals(Optional.of(Violation.LIVELOCK), starved.violation());
        assertEquals(
                Fairness.UNFAIR,
                starved.trace().orElseThrow().loop().orElseThrow().fairness());

        Verdict full =
                Checker.of(ring, Runs.protocol(name + ":full")).starts(starts).run();
        assertHolds(full);
        assertTrue(full.worstCaseSteps().isPresent());
    }

    @Test
    void catchesTheElectionWithoutTheProbeComparison() {
        Graph ring = Graphs.generate("ring:4");
        for (Starts starts : List.of(Starts.of(Planted.cycle(4, Planted.LIVE)), Starts.sample(50))) {
            assertOnlyTheMutantFails(Runs.protocol("c-le:1"), Mutants.withoutProbeComparison("c-le:1"), ring, starts);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lean-le:1:0:1", "port-le:1:0:1"})
    void catchesTheLeanTreesWithoutTheProbeComparison(String spec) {
        for (long state : new long[] {LeanPlanted.OPEN, LeanPlanted.FROZEN}) {
            assertOnlyTheMutantFails(
                    Runs.protocol(spec),
                    Mutants.withoutProbeComparison(spec),
                    Planted.ringWithLeaves(4, 0),
                    Starts.of(LeanPlanted.cycle(4, state)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"full", "1"})
    void catchesTheElectionWithoutChallenge(String depthBits) {
        assertOnlyTheMutantFails(
                Runs.protocol("c-le:" + depthBits),
                Mutants.withoutChallenge("c-le:" + depthBits),
                RING_OF_SIX,
                Starts.of(Planted.treeFromNodeTwo()));
    }

    /** The mutant runs under weak fairness, so that starvation cannot be what the checker finds. */
    private static void assertOnlyTheMutantFails(Protocol sound, Protocol mutant, Graph graph, Starts starts) {
        assertHolds(asClaimed(sound, graph).starts(starts).run());
        Verdict verdict = Checker.of(graph, mutant)
                .fairness(Fairness.WEAKLY_FAIR)
                .starts(starts)
                .run();
        assertEquals(Optional.of(Violation.LIVELOCK), verdict.violation());
        assertEquals(
                Fairness.WEAKLY_FAIR,
                verdict.trace().orElseThrow().loop().orElseThrow().fairness());
    }

    private static Checker asClaimed(Protocol protocol, Graph graph) {
        Tolerance claim =
                Runs.program(protocol, graph, Identifiers.labels(graph)).tolerance();
        return Checker.of(graph, protocol)
                .fairness(claim == Tolerance.WEAKLY_FAIR ? Fairness.WEAKLY_FAIR : Fairness.UNFAIR);
    }

    private static void assertHolds(Verdict verdict) {
        assertTrue(verdict.holds(), verdict::toString);
    }
}
