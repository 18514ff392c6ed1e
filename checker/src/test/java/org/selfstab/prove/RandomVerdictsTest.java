package org.selfstab.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.selfstab.check.Measure;
import org.selfstab.check.SearchLimitException;
import org.selfstab.check.Survey;
import org.selfstab.check.SurveyVerdict;
import org.selfstab.compiler.RandomRuleFile;
import org.selfstab.compiler.RandomRuleFile.Trait;
import org.selfstab.compiler.RuleFiles;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Daemon;
import org.selfstab.trace.Trace;
import org.selfstab.trace.Violation;

/** Holds the prover's verdicts to those of the checker, from all starts of all networks of up to 3 nodes. */
class RandomVerdictsTest {
    private static final int FILES = Integer.getInteger("files", 40);
    private static final int NODES = 3;

    /** Each set of identifiers of which the greatest has 2 bits, by its size. */
    private static final long[][][] IDENTIFIERS = {
        {{2}, {3}}, {{0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}}, {{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}}
    };

    /** It fails only where a node with two neighbours has no other enabled rule. */
    private static final String OVERFLOW = "var spare: 0..0 layer last rule Overflow: degree == 2 -> spare := degree\n";

    private final Map<String, Integer> seen = new TreeMap<>();

    @Test
    void equalThoseOfTheChecker() {
        for (int seed = 0; seed < FILES; seed++) {
            String text = text(seed);
            try {
                compare(RuleFiles.parse(text), Daemon.values()[seed / 4 % Daemon.values().length]);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + "\n" + text, failure);
            }
        }
        assertTrue(
                seen.keySet().containsAll(List.of("holds", "within", "deadlock", "not-closed", "out-of-domain")),
                seen::toString);
    }

    /** Few random files stabilize, so some get a legitimate set that their rules suit. */
    private static String text(int seed) {
        String text = (seed % 4 == 3
                        ? RandomRuleFile.text(seed, Trait.SMALL, Trait.FAILING)
                        : RandomRuleFile.text(seed, Trait.SMALL))
                .replaceAll(" start -?\\d+\\.\\.-?\\d+", "");
        return switch (seed % 4) {
            case 0 -> text;
            case 1 -> text + "talkative f0\n";
            default ->
                text.substring(0, text.lastIndexOf("\nlegitimate ")) + "\nlegitimate true\n"
                        + (seed % 8 == 3 ? OVERFLOW : "");
        };
    }

    private void compare(Protocol protocol, Daemon daemon) {
        Optional<Trace> found = refutation(prover(protocol).daemon(daemon));
        int size = found.map(trace -> trace.graph().nodeCount()).orElse(NODES + 1);
        for (int nodes = 1; nodes <= Math.min(size, NODES); nodes++) {
            List<SurveyVerdict> checks = check(protocol, nodes, daemon);
            // A livelock is no claim of the prover's, and the checker stops at the first violation of any kind.
            assertTrue(
                    nodes == size
                            ? checks.stream().anyMatch(check -> !check.holds())
                            : checks.stream().allMatch(check -> check.holds() || isLivelock(check)),
                    "on " + nodes + " nodes, where the prover found " + found);
        }
        seen.merge(found.flatMap(Trace::violation).map(String::valueOf).orElse("holds"), 1, Integer::sum);
        if (found.isEmpty()) {
            compareSteps(protocol);
        }
    }

    private void compareSteps(Protocol protocol) {
        List<SurveyVerdict> checks = IntStream.rangeClosed(1, NODES)
                .mapToObj(nodes -> check(protocol, nodes, Daemon.SYNCHRONOUS))
                .flatMap(List::stream)
                .toList();
        long worst = checks.stream()
                .mapToLong(check -> check.holds()
                        ? check.worst(Measure.STEPS)
                                .verdict()
                                .worstCase(Measure.STEPS)
                                .orElse(Long.MAX_VALUE)
                        : Long.MAX_VALUE)
                .max()
                .orElseThrow();
        if (worst < Long.MAX_VALUE) {
            assertTrue(prover(protocol).claims().within((int) worst).run().holds(), "within " + worst);
            seen.merge("within", 1, Integer::sum);
        }
        if (worst > 0) {
            ProofVerdict sooner = prover(protocol)
                    .claims()
                    .within((int) Math.min(worst, 8) - 1)
                    .run();
            assertEquals(Optional.of(Violation.NOT_CONVERGED), sooner.violation(), "the worst is " + worst);
        }
    }

    private static Prover prover(Protocol protocol) {
        return Prover.of(protocol, NODES).solver(Solver.SAT4J).threads(1);
    }

    /** Where nothing is legitimate and nothing else is wrong, the checker finds a livelock. */
    private static Optional<Trace> refutation(Prover prover) {
        try {
            return prover.run().trace();
        } catch (SearchLimitException empty) {
            assertTrue(String.valueOf(empty.getMessage()).contains("would be empty"), empty::getMessage);
            return Optional.empty();
        }
    }

    private static boolean isLivelock(SurveyVerdict check) {
        return check.failure().orElseThrow().verdict().violation().equals(Optional.of(Violation.LIVELOCK));
    }

    private static List<SurveyVerdict> check(Protocol protocol, int nodes, Daemon daemon) {
        List<Graph> graphs = new ArrayList<>(Graphs.connected(nodes));
        if (nodes == NODES) {
            // Labels settle the ties of greatest, so the middle of the path has each in turn.
            graphs.add(Graphs.fromEdges(NODES, new int[] {0, 1}, new int[] {1, 2}));
            graphs.add(Graphs.fromEdges(NODES, new int[] {0, 1}, new int[] {2, 2}));
        }
        List<SurveyVerdict> checks = new ArrayList<>();
        for (long[] ids : IDENTIFIERS[nodes - 1]) {
            checks.add(Survey.of(graphs, protocol)
                    .identifiers(graph -> Identifiers.of(ids))
                    .idOrders(Survey.IdOrders.ALL)
                    .ports(Survey.Ports.ALL)
                    .everyRoot(true)
                    .daemon(daemon)
                    .threads(1)
                    .run());
        }
        return checks;
    }
}
