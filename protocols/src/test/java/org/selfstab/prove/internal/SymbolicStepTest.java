package org.selfstab.prove.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.selfstab.compiler.RandomRuleFile;
import org.selfstab.compiler.RandomRuleFile.Trait;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Circuit;
import org.selfstab.prove.internal.sat.Cnf;
import org.selfstab.prove.internal.sat.Sat4jSolver;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.scheduler.Daemon;
import org.selfstab.store.Field;
import org.selfstab.trace.Claim;
import org.selfstab.trace.Replay;
import org.selfstab.trace.Trace;

/** Evaluates the circuit of a step on seeded networks and configurations, and takes the same step in a replay. */
class SymbolicStepTest {
    private static final int FILES = Integer.getInteger("files", 60);
    private static final int SAMPLES = 4;

    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private int moves;
    private int failures;

    @Test
    void equalsTheStepOfRandomRuleFiles() {
        List<Graph> graphs = Graphs.connected(4).stream()
                .filter(graph -> graph.maxDegree() == 3)
                .toList();
        for (int seed = 0; seed < FILES; seed++) {
            boolean isRing = seed % 5 == 0;
            String text = isRing
                    ? RandomRuleFile.text(seed, Trait.RING)
                    : seed % 5 == 1 ? RandomRuleFile.text(seed, Trait.FAILING) : RandomRuleFile.text(seed);
            List<Graph> family = isRing
                    ? List.of(Graphs.generate("ring:4"))
                    : seed % 4 == 1 ? List.of(Graphs.connected(4).get(seed / 4 % 6)) : graphs;
            try {
                compare(Protocols.parse(text), family, seed % 3 == 0 ? 70 : 3, seed);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + "\n" + text, failure);
            }
        }
        assertTrue(moves > FILES && failures > 0, moves + " moves and " + failures + " failures");
        Set<Kind> unmet = EnumSet.range(Kind.CONSTANT, Kind.GREATEST);
        unmet.removeAll(kinds);
        unmet.remove(Kind.NAMED);
        assertEquals(Set.of(), unmet, "kinds of operation that no file had");
    }

    @Test
    void equalsTheStepOfTheElections() {
        Graph graph = Graphs.fromEdges(4, new int[] {0, 1, 2, 2}, new int[] {1, 2, 0, 3});
        for (String name : List.of("c-le", "lean-le", "port-le")) {
            compare(Protocols.named(name).with("depth-bits", "1"), List.of(graph, Graphs.generate("star:4")), 3, 1);
        }
        assertTrue(moves > 0);
    }

    private void compare(Protocol protocol, List<Graph> graphs, int idBits, long seed) {
        SymbolicNetwork network = new SymbolicNetwork(graphs.stream()
                .map(graph -> ProofInstance.of(protocol, graph, idBits, 3))
                .map(instances -> instances.get(instances.size() - 1))
                .toList());
        Compilation compilation = network.instance.compilation();
        SymbolicConfiguration before = SymbolicConfiguration.any(network);
        SymbolicStep step = new SymbolicStep(before, Daemon.DISTRIBUTED);
        int isLegitimate = before.isLegitimate();
        int[] isEnabled = network.graph.forEachNode(before::isEnabled);
        Map<Op, int[]> specification = new HashMap<>();
        for (Op test : roots(compilation)) {
            specification.put(
                    test, network.graph.forEachNode(node -> before.at(node).holds(test)));
        }
        Counterexample run =
                new Counterexample(Circuit.TRUE, before, List.of(step), Daemon.DISTRIBUTED, any -> Claim.STABILIZED);
        SplittableRandom random = new SplittableRandom(seed);
        for (int sample = 0; sample < SAMPLES; sample++) {
            Graph wanted = graphs.get(sample % graphs.size());
            Assignment values = sample(network, network.graph.satisfies(wanted::equals), random);
            assertEquals(wanted.edgeCount(), network.graph(values).edgeCount());
            int[] numbers = network.numbering(values);
            Trace.Builder trace = Trace.from(
                    protocol,
                    network.graph(values),
                    network.identifiers(values),
                    (draft, any) -> before.write(values, draft));
            int[] movers = step.movers(values);
            boolean fails = Arrays.stream(movers).anyMatch(node -> values.holds(step.failsAt(node)));
            if (fails) {
                assertEquals(
                        "out-of-domain",
                        run.trace(values).violation().orElseThrow().toString());
                failures++;
            } else if (movers.length > 0) {
                step.addTo(trace, values);
                moves += movers.length;
            }
            try (Replay replay = trace.build().replay()) {
                assertEquals(replay.isLegitimate(), values.holds(isLegitimate), "legitimacy");
                for (int node = 0; node < numbers.length; node++) {
                    assertEquals(replay.enabledRule(numbers[node]).isPresent(), values.holds(isEnabled[node]));
                    for (Map.Entry<Op, int[]> test : specification.entrySet()) {
                        assertEquals(
                                compilation.functions.evaluate(
                                                test.getKey(),
                                                replay.configuration().around(numbers[node]))
                                        != 0,
                                values.holds(test.getValue()[node]),
                                test.getKey() + " at node " + numbers[node]);
                    }
                }
                if (replay.next()) {
                    assertRegisters(replay.configuration(), step.after, values);
                }
            }
        }
    }

    private static void assertRegisters(Configuration real, SymbolicConfiguration symbolic, Assignment values) {
        int[] numbers = symbolic.network.numbering(values);
        for (int node = 0; node < numbers.length; node++) {
            for (Field field : symbolic.fields) {
                assertEquals(
                        real.getWide(numbers[node], field),
                        values.value(symbolic.get(node, field)),
                        field + " of node " + numbers[node]);
            }
        }
    }

    /** The conditions of the specification and the guards. Notes the kinds of all the file's operations. */
    private List<Op> roots(Compilation compilation) {
        List<Op> conditions = new ArrayList<>(compilation.invariants.values());
        conditions.add(compilation.legitimacy);
        compilation.model.rules().forEach(rule -> conditions.add(rule.guard()));
        List<Op> all = new ArrayList<>(conditions);
        compilation
                .model
                .rules()
                .forEach(rule -> all.addAll(rule.action().writes().values()));
        Op.reachable(all).forEach(op -> kinds.add(op.kind));
        return conditions;
    }

    /** Random inputs, of which a solver keeps as many as the requirements allow, and then the real hashes. */
    private static Assignment sample(SymbolicNetwork network, int goal, SplittableRandom random) {
        Circuit circuit = network.circuit;
        Map<Integer, Boolean> inputs = new HashMap<>();
        Assignment allowed = Cnf.solve(circuit, goal, (variables, clauses) -> nearRandom(variables, clauses, random))
                .orElseThrow();
        BitSet constrained = readBy(circuit, goal);
        Assignment withAnyHashes = new Assignment(
                circuit,
                input -> inputs.computeIfAbsent(
                        input, key -> constrained.get(input) ? allowed.holds(input) : random.nextBoolean()));
        for (int node = 0; node < network.nodes; node++) {
            Word real = SymbolicIdentifiers.hashOf(withAnyHashes.value(network.identifiers.id(node)));
            for (int bit = 0; bit < Long.SIZE; bit++) {
                inputs.put(network.identifiers.hash(node).bit(bit), real.bit(bit) == Circuit.TRUE);
            }
        }
        return new Assignment(circuit, input -> inputs.getOrDefault(input, false));
    }

    private static BitSet readBy(Circuit circuit, int goal) {
        BitSet read = new BitSet();
        read.set(Math.abs(goal));
        circuit.requirements.forEach(literal -> read.set(Math.abs(literal)));
        for (int number = read.length() - 1; number > 0; number = read.previousSetBit(number - 1)) {
            Circuit.Gate gate = circuit.gate(number);
            IntStream.of(gate.condition(), gate.then(), gate.otherwise())
                    .forEach(operand -> read.set(Math.abs(operand)));
        }
        return read;
    }

    /** Sat4j tries false first, so it finds a random solution if variables are negated at random. */
    private static Optional<BitSet> nearRandom(int variables, List<int[]> clauses, SplittableRandom random) {
        BitSet negated = new BitSet();
        IntStream.rangeClosed(1, variables).forEach(variable -> negated.set(variable, random.nextBoolean()));
        Optional<BitSet> model = new Sat4jSolver()
                .solve(
                        variables,
                        clauses.stream()
                                .map(clause -> Arrays.stream(clause)
                                        .map(literal -> negated.get(Math.abs(literal)) ? -literal : literal)
                                        .toArray())
                                .toList());
        model.ifPresent(found -> found.xor(negated));
        return model;
    }
}
