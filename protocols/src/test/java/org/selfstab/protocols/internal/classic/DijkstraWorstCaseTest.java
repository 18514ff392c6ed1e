package org.selfstab.protocols.internal.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.check.Checker;
import org.selfstab.check.Verdict;
import org.selfstab.graph.Graphs;
import org.selfstab.protocols.Protocols;

/** The exact stabilization time of Dijkstra's ring with K = N, as Altisen, Corbineau and Devismes proved it. */
class DijkstraWorstCaseTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7})
    void matchesThePublishedFormula(int n) {
        Verdict verdict = Checker.of(Graphs.generate("ring:" + n), Protocols.named("dijkstra-k"))
                .run();
        assertEquals(OptionalLong.of(n == 3 ? 3 : 3L * n * (n - 1) / 2 - n - 1), verdict.worstCaseSteps());
        assertEquals(BigInteger.valueOf(n).pow(n).longValueExact(), verdict.configurations());
    }
}
