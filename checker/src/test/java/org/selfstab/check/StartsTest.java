package org.selfstab.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.check.CheckerTest.assertRefused;
import static org.selfstab.check.CheckerTest.on;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.check.Survey.IdOrders;
import org.selfstab.check.Survey.Ports;
import org.selfstab.compiler.internal.Library;
import org.selfstab.compiler.internal.RuleProtocol;
import org.selfstab.compiler.internal.syntax.Sources;
import org.selfstab.engine.Start;
import org.selfstab.engine.internal.StoreDraft;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.store.Layout;
import org.selfstab.store.internal.RegisterStore;
import org.selfstab.trace.Violation;

/** Start ranges, conditions on the starts, and the symmetries of rule files. */
class StartsTest {
    private static final String STILL = """
            protocol still
            var p: neighbor
            var busy: bool
            when busy { var x: 0..5 start 1..2 } else { var y: bool }
            rule Never: false -> p := none
            """;

    /** A wave that is right only over a tree that has settled. */
    private static final String WAVE = """
            protocol wave
            var distance: 0..n - 1
            var parent: neighbor
            var heard: bool
            def settled = if isRoot then distance == 0 and parent == none
                else distance == (min u: u.distance) + 1 and parent != none and parent.distance == distance - 1
            rule Hear: not heard and (isRoot or parent.heard) -> heard := true
            legitimate heard
            """;

    static Protocol parse(String text) {
        Library empty = new Library(name -> Optional.empty(), name -> Optional.empty());
        return RuleProtocol.of(Sources.of(text, empty.texts()), empty);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "true",
                "busy",
                "x == 2 or y",
                "all u: u.x != x",
                "degree == 0 or p != none and p.x <= x",
                "isRoot or (any u: u.p == self)",
                "total(if busy then 1 else 0) == 1",
                "total(x - 1) >= 0",
                "top(p) != none and height(p) <= x",
                "top(p).busy",
                "namedRoot == none and busy",
                "all u: u.id < id or u.y"
            })
    void aConditionKeepsExactlyTheStartsThatMeetIt(String condition) {
        for (String graph : List.of("path:3", "ring:3", "er:4:2")) {
            Protocol still = parse(STILL);
            Verdict verdict = on(graph, still).assume(condition).run();
            long expected = countByListing(Graphs.generate(graph), parse(STILL + "invariant kept: " + condition));
            assertEquals(expected, verdict.progress().starts(), graph);
            assertEquals(expected, verdict.configurations(), graph);
            Verdict sampled =
                    on(graph, still).assume(condition).starts(Starts.sample(50)).run();
            assertTrue(sampled.configurations() > 5 && sampled.configurations() <= expected, sampled::toString);
        }
    }

    private static long countByListing(Graph graph, Protocol protocol) {
        Identifiers ids = Identifiers.labels(graph);
        Program program = protocol.program(Bounds.of(graph, ids));
        Layout layout = program.layout();
        int[] radices = IntStream.range(0, graph.nodeCount())
                .map(node -> 4 * (graph.degree(node) + 1))
                .toArray();
        long count = 0;
        try (RegisterStore store = new RegisterStore(layout, graph.nodeCount())) {
            Draft draft = new StoreDraft(graph, ids, store, node -> {});
            for (int rank = IntStream.of(radices).reduce(1, Math::multiplyExact) - 1; rank >= 0; rank--) {
                for (int node = 0, rest = rank; node < radices.length; rest /= radices[node++]) {
                    int digit = rest % radices[node];
                    int busy = digit / 2 % 2;
                    draft.set(node, layout.field("p"), digit / 4);
                    draft.set(node, layout.field("busy"), busy);
                    draft.set(node, layout.field(busy == 1 ? "x" : "y"), busy + digit % 2);
                }
                count += program.invariants().get(0).holds(draft) ? 1 : 0;
            }
        }
        return count;
    }

    @Test
    void anUpperLayerIsCheckedWithoutListingTheUnsettledStarts() {
        assertEquals(
                Optional.of(Violation.DEADLOCK), on("path:3", parse(WAVE)).run().violation());
        // There are about 10^20 configurations, and 2 settled trees.
        Verdict verdict = on("ring:10", parse(WAVE)).assume("settled").run();
        assertTrue(verdict.holds(), verdict::toString);
        assertFalse(verdict.isExhaustive());
        assertEquals(2 << 10, verdict.progress().starts());
        assertEquals(OptionalLong.of(10), verdict.worstCaseSteps());
    }

    @Test
    void anInputThatDependsOnTheStartIsVariedInEveryInstance() {
        Protocol remembering = parse("""
                protocol remembering
                var x: 0..3
                var first: 0..3
                fixed first
                assume { first := x }
                rule Down: x > 0 -> x := x - 1
                """);
        // The first instance interprets the assumption, and the others find it compiled.
        Survey survey =
                Survey.of(List.of(Graphs.generate("path:3")), remembering).idOrders(IdOrders.ALL);
        assertEquals(6 * 10 * 10 * 10, survey.threads(1).run().configurations());
    }

    @Test
    void aCounterexampleBeginsAtAStart() {
        Protocol counter = parse("protocol counter var x: 0..9 start 2..3 rule Count: true -> x := x + 1");
        Verdict verdict = on("path:1", counter).run();
        assertEquals(2, verdict.progress().starts());
        assertEquals(Optional.of(Violation.OUT_OF_DOMAIN), verdict.violation());
        assertEquals(7, verdict.trace().orElseThrow().stepCount());
        assertEquals(
                6,
                on("path:1", counter)
                        .assume("x == 3")
                        .run()
                        .trace()
                        .orElseThrow()
                        .stepCount());
    }

    @Test
    void aConditionThatCannotBeCheckedGivesNoVerdict() {
        for (Starts starts : List.of(Starts.all(), Starts.sample(3), Starts.of(Start.zero()))) {
            assertRefused(
                    InputException.class,
                    on("path:2", parse(STILL)).assume("all u: u.x > x").starts(starts),
                    "no start");
        }
        assertRefused(InputException.class, on("path:2", parse(STILL)).assume("bussy"), "bussy");
        assertRefused(
                InputException.class, on("path:2", CheckerTest.countdown(2)).assume("x == 0"), "written in Java");
        assertRefused(SearchLimitException.class, on("ring:30", parse(STILL)).assume("busy"), "configurations or more");
    }

    @Test
    void readingNeighboursIdentifiersLosesNoSymmetry() {
        Protocol peaks = parse("""
                protocol peaks
                var peak: bool
                rule Mark: peak != (all u: u.id < id) -> peak := not peak
                """);
        Survey survey = Survey.of(Graphs.connected(4), peaks).ports(Ports.BY_IDENTIFIER);
        assertEquals(38, survey.idOrders(IdOrders.ALL).run().instances(), "the connected graphs on 4 numbered nodes");
        String message = assertThrows(InputException.class, survey.idOrders(IdOrders.ANY)::run)
                .getMessage();
        assertTrue(message.contains("use --ids all"), message);
    }

    @Test
    void aConditionThatSinglesOutANodeBreaksTheSymmetry() {
        Protocol lamp = parse(
                "protocol lamp var lit: bool rule Never: false -> lit := false legitimate not lit or (any u: u.id > id)");
        Survey survey = Survey.of(List.of(Graphs.generate("ring:3")), lamp)
                .idOrders(IdOrders.ALL)
                .ports(Ports.BY_IDENTIFIER);
        assertFalse(survey.assume("lit == isRoot").run().holds(), "the root may have the greatest identifier");
    }
}
