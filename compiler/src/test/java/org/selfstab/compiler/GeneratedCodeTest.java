package org.selfstab.compiler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.interpret.Interpreter;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.engine.internal.FieldReads;
import org.selfstab.engine.internal.Kernel;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.engine.internal.step.Parallelism;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.DomainException;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/** The generated code against the interpreter, at every node of random configurations of random rule files. */
class GeneratedCodeTest {
    private static final int ALL_LAYERS = -1;

    private Engine engine;
    private Graph graph;
    private Compilation compilation;
    private Kernel generated;
    private Kernel interpreted;

    static LongStream seeds() {
        return RandomInstance.seeds(30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheInterpreter(long seed) {
        RandomInstance instance = RandomInstance.of(seed, true);
        assertDoesNotThrow(() -> compare(instance, seed), () -> "seed " + seed + "\n" + instance.text());
    }

    private void compare(RandomInstance instance, long seed) throws ReflectiveOperationException {
        graph = instance.graph();
        Program program = instance.program();
        compilation = Compilation.of(program);
        // In another program, the same layers are interpreted.
        Program.Builder twin = Program.builder(program.layout());
        program.layers().forEach(twin::layer);
        try (Engine opened =
                new Engine(graph, instance.identifiers(), program, Schedulers.synchronous(), seed, Parallelism.of(1))) {
            engine = opened;
            engine.randomize();
            generated = Kernel.of(program, graph, instance.identifiers(), engine.store(), new FieldReads(), true);
            interpreted = Kernel.of(twin.build(), graph, instance.identifiers(), engine.store());
            for (int visit = 0; visit < Math.max(150, graph.nodeCount()); visit++) {
                compareMove(visit % graph.nodeCount(), seed + visit);
                if (visit % 70 == 0) {
                    compareSpecifications();
                }
            }
        }
    }

    /** It also makes the move, so later nodes see configurations that rules have shaped. */
    private void compareMove(int node, long coins) throws ReflectiveOperationException {
        int layers = compilation.model.layers().size();
        for (int layer = 0; layer < layers; layer++) {
            assertEquals(rule(interpreted, node, 1 << layer), rule(generated, node, 1 << layer), "the enabled rule");
        }
        int tried = coins % 4 == 0 ? 1 << layers - 1 : ALL_LAYERS;
        long[] move = fire(generated, node, tried, coins);
        assertArrayEquals(fire(interpreted, node, tried, coins), move, "the rule and the move of node " + node);
        if (move.length == 0 || move[0] < 0) {
            return;
        }
        long claimed = (long) read("changedFields");
        boolean changesLeader = (boolean) read("changesLeader");
        List<int[]> affected = new ArrayList<>();
        for (int layer = 0; layer < layers; layer++) {
            int only = 1 << layer;
            generated.enabledRules = neighbor -> rule(interpreted, neighbor, only);
            int count = generated.findAffected(layer);
            affected.add(Arrays.copyOf((int[]) read("affected"), count));
        }

        List<BigInteger> before = register(node);
        boolean led = leads(node);
        int[][] rulesBefore = rulesAround(node);
        engine.store().flip(node, move, 1);
        engine.store().noteWrite();
        assertEquals(led != leads(node), changesLeader, "the change of leader");
        List<BigInteger> after = register(node);
        for (int i = 0; i < after.size(); i++) {
            Field field = engine.store().layout().fields().get(i);
            assertTrue(after.get(i).equals(before.get(i)) || (claimed & field.indexBits()) != 0, field + " changed");
        }
        int[][] rulesAfter = rulesAround(node);
        for (int layer = 0; layer < layers; layer++) {
            for (int port = 0; port < graph.degree(node); port++) {
                int neighbor = graph.neighbor(node, port);
                assertTrue(
                        rulesBefore[layer][port] == rulesAfter[layer][port]
                                || Arrays.stream(affected.get(layer)).anyMatch(woken -> woken == neighbor),
                        "the move of " + node + " must wake " + neighbor + " in layer " + layer);
            }
        }
    }

    private static int rule(Kernel kernel, int node, int layers) {
        kernel.focus(node);
        return kernel.enabledRule(layers);
    }

    private int[][] rulesAround(int node) {
        return IntStream.range(0, compilation.model.layers().size())
                .mapToObj(layer -> IntStream.range(0, graph.degree(node))
                        .map(port -> rule(generated, graph.neighbor(node, port), 1 << layer))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The rule and then the bits that it flips, or nothing if it leaves a domain. */
    private long[] fire(Kernel kernel, int node, int layers, long coins) {
        long[] move = new long[1 + RegisterStore.registerWords(engine.store().layout())];
        kernel.setCoins(coins);
        kernel.focus(node);
        try {
            move[0] = kernel.fire(layers);
        } catch (DomainException outside) {
            return new long[0];
        }
        if (move[0] >= 0) {
            kernel.copyMove(move, 1);
        }
        return move;
    }

    private Object read(String name) throws ReflectiveOperationException {
        java.lang.reflect.Field field = Kernel.class.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(generated);
    }

    private List<BigInteger> register(int node) {
        return engine.store().layout().fields().stream()
                .map(field -> engine.store().getWide(node, field))
                .toList();
    }

    private boolean leads(int node) {
        Model model = compilation.model;
        return model.leader() != null && new Interpreter(engine.configuration().around(node)).holds(model.leader());
    }

    /** The first calls are interpreted, and the later ones compiled. */
    private void compareSpecifications() {
        WholeNetwork network = new WholeNetwork(engine);
        for (Map.Entry<String, Op> invariant : compilation.invariants.entrySet()) {
            for (int visit = 0; visit < Math.max(80, graph.nodeCount()); visit++) {
                int node = visit % graph.nodeCount();
                assertEquals(
                        network.evaluate(invariant.getValue(), node),
                        compilation.functions.evaluate(
                                invariant.getValue(), engine.configuration().around(node)),
                        invariant.getKey() + " at node " + node);
            }
        }
    }
}
