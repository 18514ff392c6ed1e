package org.selfstab.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Protocol;
import org.selfstab.store.Field;

/** Values that no single operation can hold. */
class WideValuesTest {
    /** The halves take few values, so that (a, b) often meets (b, a), which has the same digest. */
    @ParameterizedTest
    @CsvSource({"3, false", "3, true", "50, false", "50, true"})
    void uniqueTellsWhetherAnyTwoTermsAreEqual(int bits, boolean closed) {
        Protocol protocol = RuleFiles.parse("var a: 0..(1 << " + bits + ") - 1  var b: 0..(1 << " + bits + ") - 1"
                + " rule Unique: unique u " + (closed ? "in closed" : "") + " where u.a > 0: (u.a, u.b) -> a := 0");
        Graph graph = Graphs.generate("er:200:500");
        Start start = Start.of((draft, seed) -> {
            SplittableRandom random = new SplittableRandom(seed);
            for (int node = 0; node < graph.nodeCount(); node++) {
                for (Field field : draft.layout().fields()) {
                    draft.set(node, field, random.nextInt(4));
                }
            }
        });
        try (Simulation simulation = Simulation.of(graph, protocol).start(start).open()) {
            Configuration now = simulation.configuration();
            Set<Boolean> answers = new HashSet<>();
            for (int node = 0; node < graph.nodeCount(); node++) {
                Set<List<Long>> seen = new HashSet<>();
                boolean unique = true;
                for (int port = closed ? -1 : 0; port < graph.degree(node); port++) {
                    int u = port < 0 ? node : graph.neighbor(node, port);
                    long a = now.get(u, now.layout().field("a"));
                    unique &= a == 0
                            || seen.add(List.of(a, now.get(u, now.layout().field("b"))));
                }
                assertEquals(unique, simulation.enabledRule(node).isPresent(), "node " + node);
                answers.add(unique);
            }
            assertEquals(Set.of(false, true), answers);
        }
    }

    @Test
    void aRangeOf63BitsKeepsToItsDomain() {
        Protocol protocol = RuleFiles.parse("var x: 0..1 << 62  rule Copy: x != id -> x := id");
        BigInteger last = BigInteger.ONE.shiftLeft(62);
        assertEquals(last, copied(protocol, last));
        String message = assertThrows(RuntimeException.class, () -> copied(protocol, last.add(BigInteger.ONE)))
                .getMessage();
        assertTrue(message.contains("Copy"), message);
    }

    private static BigInteger copied(Protocol protocol, BigInteger id) {
        try (Simulation simulation = Simulation.of(Graphs.generate("path:2"), protocol)
                .identifiers(Identifiers.of(id, BigInteger.ONE))
                .start(Start.zero())
                .open()) {
            simulation.run();
            Configuration end = simulation.configuration();
            return end.getWide(0, end.layout().field("x"));
        }
    }
}
