package org.selfstab.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.check.SearchLimitException;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.prove.internal.sat.CadicalSolver;
import org.selfstab.scheduler.Daemon;
import org.selfstab.trace.Trace;
import org.selfstab.trace.Violation;

class ProverTest {
    /** It deadlocks wherever the condition holds at some node. */
    private static final String STUCK_WHERE = "var x: bool rule Set: not x -> x := true legitimate not ";

    private static Prover prover(Protocol protocol, int nodes) {
        return Prover.of(protocol, nodes).solver(Solver.SAT4J);
    }

    private static Prover prover(String rules, int nodes) {
        return prover(Protocols.parse("protocol test " + rules), nodes);
    }

    /** The counterexample, after it has been written and read again. */
    private static Trace refuted(Prover prover, Violation violation, int nodes) {
        Trace trace = Trace.parse(prover.run().trace().orElseThrow().text(), Protocols::named);
        trace.confirm();
        assertEquals(violation, trace.violation().orElseThrow());
        assertEquals(nodes, trace.graph().nodeCount());
        return trace;
    }

    private static void assertMentions(String part, Object text) {
        assertTrue(String.valueOf(text).contains(part), () -> String.valueOf(text));
    }

    @ParameterizedTest
    @CsvSource({"c-le,full", "c-le,1", "lean-le,full", "lean-le,1", "port-le,full", "port-le,1"})
    void theElectionsHoldOnThreeNodes(String name, String depthBits) {
        Protocol election = Protocols.named(name).with("depth-bits", depthBits);
        boolean hasNearLevels = !name.equals("c-le") && !depthBits.equals("full");
        ProofVerdict verdict = prover(hasNearLevels ? election.with("near-bits", "1") : election, 3)
                .run();
        assertTrue(verdict.holds(), verdict::toString);
        assertEquals(4, verdict.graphs());
        assertEquals(List.of(), verdict.notes());
    }

    @Test
    void coversTheGraphsAndTheSchedulerThatAProtocolIsFor() {
        ProofVerdict ring = prover(Protocols.named("dijkstra-k"), 4).run();
        assertTrue(ring.holds());
        assertEquals(List.of(2, 8), List.of(ring.graphs(), ring.refusedGraphs()));
        assertThrows(InputException.class, prover(Protocols.named("dijkstra-k"), 2)::run);

        ProofVerdict matching = prover(Protocols.named("matching"), 4).run();
        assertTrue(matching.holds());
        assertEquals(Daemon.LOCALLY_CENTRAL, matching.daemon());
    }

    @ParameterizedTest
    @ValueSource(strings = {"c-st", "st", "freeze", "dijkstra-4", "shortest-paths", "bfs-tree", "herman"})
    void takesForGrantedWhatASetupDoes(String name) {
        assertTrue(prover(Protocols.named(name), 3).run().holds());
    }

    @Test
    void refutesAPrintedLayerOnTheSmallestGraph() {
        refuted(prover(Protocols.named("printed-c-color"), 4), Violation.DEADLOCK, 2);
    }

    @Test
    void closureDependsOnTheScheduler() {
        String rules = "var x: bool talkative x rule Take: not x and (all u: not u.x) -> x := true"
                + " rule Drop: x -> x := false legitimate not (x and any u: u.x)";
        refuted(prover(rules, 3), Violation.NOT_CLOSED, 2);
        refuted(prover(rules, 3).daemon(Daemon.SYNCHRONOUS), Violation.NOT_CLOSED, 2);
        assertTrue(prover(rules, 3).daemon(Daemon.LOCALLY_CENTRAL).run().holds());
    }

    @Test
    void findsWhatNeedsOneOrderOfPortsOrLabelsOrOneRootWeightOrInput() {
        refuted(
                prover(STUCK_WHERE + "(degree == 3 and port(argmax u: u.id) == 1 and port(argmin u: u.id) == 2)", 4),
                Violation.DEADLOCK,
                4);
        refuted(
                prover(STUCK_WHERE + "(degree == 1 and self == greatest(0) and any u: u.two) def two = degree == 2", 3),
                Violation.DEADLOCK,
                3);
        refuted(prover(STUCK_WHERE + "(isRoot and degree == 2)", 4), Violation.DEADLOCK, 3);
        refuted(
                prover(STUCK_WHERE + "((sum u: weight(u)) == 3 and input(\"load\") == 2 and id == 0)", 4),
                Violation.DEADLOCK,
                3);
        refuted(
                prover(STUCK_WHERE + "(predecessor.id == 1 and successor.id == 3 and id == 0)", 3),
                Violation.DEADLOCK,
                3);
    }

    /** These four graphs share a formula, and each has symmetries that the others lack. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6})
    void findsWhatFailsOnOneGraphOfAFamily(int edges) {
        String isStuck = "(degree == 3 and id == 0 and total(degree) == " + 2 * edges + ")";
        Trace found = refuted(prover(STUCK_WHERE + isStuck, 4), Violation.DEADLOCK, 4);
        assertEquals(edges, found.graph().edgeCount());
    }

    @Test
    void aCounterexampleRecordsItsChoicesAndCoins() {
        String rules = "var x: 0..7 talkative x overlapping rule Stay: true -> x := 0"
                + " rule Jump: true -> x := 2 * choose(4) + random(2) legitimate x != 5";
        assertMentions(
                "Jump", refuted(prover(rules, 2), Violation.NOT_CLOSED, 1).text());
    }

    @Test
    void findsWritesOutsideDomainsBrokenInvariantsAndHalts() {
        refuted(prover("var x: 0..2 rule Count: x != degree -> x := degree", 5), Violation.OUT_OF_DOMAIN, 4);
        refuted(
                prover("var x: bool rule Set: not x -> x := true invariant small: degree < 2", 4),
                Violation.SPECIFICATION,
                3);
        refuted(
                prover("var x: bool talkative x rule Set: not x -> x := true recurring again: Set", 2),
                Violation.SPECIFICATION,
                1);
    }

    @Test
    void aDrawFromNoValuesIsOutOfDomain() {
        Prover prover = prover("var x: 0..3 rule Draw: x == 3 -> x := random(degree)", 2);
        refuted(prover, Violation.OUT_OF_DOMAIN, 1);
    }

    @Test
    void findsTheLeastBoundOnSynchronousRuns() {
        String rules = "var x: 0..9 start 0..5 rule Down: x > 0 -> x := x - 1 - choose(min(x, 2)) legitimate x == 0";
        assertTrue(prover(rules, 2).within(5).run().holds());
        assertEquals(
                4,
                refuted(prover(rules, 2).within(4), Violation.NOT_CONVERGED, 1).stepCount());
        refuted(prover(STUCK_WHERE + "(id == 1)", 2).claims().within(3), Violation.DEADLOCK, 2);
        refuted(prover("var x: 0..3 rule Up: x > 0 -> x := x + 1", 2).claims().within(5), Violation.OUT_OF_DOMAIN, 1);
    }

    @Test
    void aFaultOutsideTheStartsCountsOnlyIfStepsCanLeaveThem() {
        String counter = "var x: 0..9 start 0..3 legitimate x < 9 rule Move: ";
        ProofVerdict closed = prover(counter + "x == 1 -> x := 2", 2).run();
        assertTrue(closed.holds());
        assertMentions("no step leaves", closed.notes());

        ProofVerdict open = prover(counter + "x > 0 and x < 9 -> x := x + 1", 2).run();
        assertFalse(open.holds());
        assertMentions("is no start", open.notes());
    }

    @Test
    void aHashThatNoIdentifierHasIsNoCounterexample() {
        String rules = STUCK_WHERE + "(hash & 0xffffffff == 0";
        ProofVerdict verdict = prover(rules + ")", 2).run();
        assertTrue(verdict.holds());
        assertMentions("rests on hashes that no identifiers of 2 bits have", verdict.notes());
        refuted(prover(rules + " or degree == 2)", 3), Violation.DEADLOCK, 3);
        assertMentions(
                "a sample",
                assertThrows(SearchLimitException.class, prover(rules + ")", 1).idBits(40)::run));

        Trace real = refuted(
                prover(STUCK_WHERE + "(hash & 0xffffffff == " + (Arithmetic.hash(3) & 0xffffffffL) + ")", 2),
                Violation.DEADLOCK,
                1);
        assertEquals(BigInteger.valueOf(3), real.identifiers().get(0));
    }

    @Test
    void anEmptyProofIsNoVerdict() {
        String restless = "var x: bool talkative x rule Flip: true -> x := not x legitimate degree < 2";
        assertMentions("is legitimate", assertThrows(SearchLimitException.class, prover(restless, 3)::run));
        assertMentions(
                "meets the assumption",
                assertThrows(SearchLimitException.class, prover(restless, 2).assume("x and not x")::run));
    }

    @Test
    void anAssumptionNarrowsTheClaimsAndIsStated() {
        ProofVerdict verdict =
                prover(STUCK_WHERE + "(id == 1)", 3).assume("id != 1").run();
        assertTrue(verdict.holds());
        assertMentions("id != 1", verdict.coverage());
    }

    @Test
    void cadicalAgrees() {
        assumeTrue(CadicalSolver.isOnPath());
        assertTrue(Prover.of(Protocols.named("matching"), 3).run().holds());
        refuted(Prover.of(Protocols.named("printed-c-color"), 3), Violation.DEADLOCK, 2);
    }
}
