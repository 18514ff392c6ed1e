package org.selfstab.equivalence;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.compiler.RandomInstance;
import org.selfstab.compiler.WholeNetwork;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.engine.internal.step.Parallelism;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.reference.ReferenceStepper;
import org.selfstab.scheduler.Daemon;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;

/** The engine on 1, 2 and 8 threads, with the parallel path forced and hubs of two sizes, in step with the reference stepper. */
class EngineEquivalenceTest {
    private static final long SEED = 5;
    private static final List<Scheduler> SCHEDULERS = List.of(Schedulers.synchronous(), Schedulers.distributed(0.4));

    @ParameterizedTest
    @ValueSource(ints = {4, 31, 56, 57, 58, 63, 64, 65, 90, 127, 113, 114, 128, 129, 200})
    void atEveryRegisterWidth(int width) {
        Graph graph = Graphs.generate("er:330:400", width);
        Identifiers ids = width == 200 ? Identifiers.wide(graph, 130, SEED) : Identifiers.shuffled(graph, SEED);
        for (Scheduler scheduler : SCHEDULERS) {
            compare(graph, ids, new Scrambler(width), scheduler, 20);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 50, 61, 130})
    void withNestedUnions(int payloadBits) {
        Graph graph = Graphs.generate("er:330:400", payloadBits);
        for (Scheduler scheduler : SCHEDULERS) {
            compare(graph, Identifiers.shuffled(graph, SEED), new Shapeshifter(payloadBits), scheduler, 20);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "c-le,      full, synchronous,     ba:200:3,   labels",
        "c-le,      3,    distributed:0.4, grid:20x12, shuffled",
        "c-le,      3,    synchronous,     ring:230,   wide:100",
        "c-le,      full, distributed:0.4, star:260,   wide:256",
        "c-le,      full, synchronous,     er:200:130, shuffled",
        "lean-le,   full, distributed:0.4, ba:200:3,   wide:256",
        "lean-le,   3,    synchronous,     ring:230,   shuffled",
        "lean-le,   3,    distributed:0.4, grid:20x12, wide:100",
        "port-le,   full, synchronous,     ba:200:3,   shuffled",
        "port-le,   3,    distributed:0.4, ring:200,   wide:100",
        "max-flood, ,     synchronous,     grid:20x20, shuffled",
        "classic-le, ,    synchronous,     torus:16x32, shuffled",
        "max-flood, ,     distributed:0.4, tree:300,   wide:70"
    })
    void onRealProtocols(String name, String depthBits, String scheduler, String generator, String ids) {
        Graph graph = Graphs.generate(generator);
        Protocol protocol = Protocols.named(name);
        if (name.matches("(lean|port)-le") && !depthBits.equals("full")) {
            protocol = protocol.with("near-bits", depthBits).with("sig-bits", "2");
        }
        compare(
                graph,
                Identifiers.parse(ids, graph, SEED),
                depthBits == null ? protocol : protocol.with("depth-bits", depthBits),
                Schedulers.named(scheduler),
                50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ba:300:3", "star:260", "er:300:200", "ring:200", "ring:201"})
    void withPointersChoicesAndGivens(String generator) {
        Graph graph = Graphs.generate(generator);
        int last = graph.nodeCount() - 1;
        graph = graph.withWeights((u, v) -> u * v % 31)
                .withDirections(
                        (u, v) -> generator.equals("ring:200") ? (u + last) % (last + 1) == v : (u + 2 * v) % 5 < 2)
                .withRoot(77)
                .withInput(
                        "stake",
                        new SplittableRandom(SEED).longs(last + 1, 0, 100).toArray())
                .withShuffledPorts(SEED);
        for (Scheduler scheduler : SCHEDULERS) {
            for (int padding : new int[] {0, 70}) {
                compare(
                        graph,
                        Identifiers.labels(graph),
                        new Gambler(padding, generator.startsWith("ring")),
                        scheduler,
                        20);
            }
        }
    }

    static LongStream seeds() {
        return RandomInstance.seeds(10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onRandomRuleFiles(long seed) {
        RandomInstance instance = RandomInstance.of(seed, false);
        Program program = instance.program();
        Op legitimacy = Compilation.of(program).legitimacy;
        Consumer<List<Engine>> judge = engines -> {
            boolean holds = new WholeNetwork(engines.get(0)).holdsEverywhere(legitimacy)
                    && (program.isTalkative() || !engines.get(0).hasEnabledNode());
            engines.forEach(engine -> assertEquals(holds, engine.isLegitimate()));
        };
        for (Scheduler scheduler :
                List.of(Schedulers.synchronous(), Schedulers.central(), Schedulers.distributed(0.4))) {
            assertDoesNotThrow(
                    () -> compare(instance.graph(), instance.identifiers(), program, scheduler, 18, judge),
                    () -> scheduler.name() + ", seed " + seed + "\n" + instance.text());
        }
    }

    private static void compare(Graph graph, Identifiers ids, Protocol protocol, Scheduler scheduler, int steps) {
        long moves = compare(graph, ids, protocol.program(Bounds.of(graph, ids)), scheduler, steps, engines -> {});
        assertTrue(moves > steps, "the run was too quiet to show anything");
    }

    /** Returns the number of moves. */
    private static long compare(
            Graph graph,
            Identifiers ids,
            Program program,
            Scheduler scheduler,
            int steps,
            Consumer<List<Engine>> afterStep) {
        List<Engine> engines = new ArrayList<>();
        try {
            for (int threads : new int[] {1, 2, 8}) {
                Engine engine = new Engine(
                        graph, ids, program, scheduler, SEED, new Parallelism(threads, 0, 2, threads == 2 ? 2 : 300));
                engines.add(engine);
                engine.randomize();
            }
            ReferenceStepper reference =
                    new ReferenceStepper(program, engines.get(0).configuration(), SEED);
            SplittableRandom faults = new SplittableRandom(SEED);
            for (int step = 0; step < steps; step++) {
                if (engines.get(0).enabledCount() == 0 || step % 16 == 15) {
                    corrupt(engines, reference, faults);
                }
                stepTogether(engines, reference, scheduler);
                afterStep.accept(engines);
            }
            return reference.moves();
        } finally {
            engines.forEach(Engine::close);
        }
    }

    private static void corrupt(List<Engine> engines, ReferenceStepper reference, SplittableRandom faults) {
        int node = faults.nextInt(engines.get(0).store().nodeCount());
        int degree = engines.get(0).configuration().graph().degree(node);
        Map<Field, BigInteger> written = new HashMap<>();
        for (Field field : engines.get(0).program().layout().fields()) {
            BigInteger value = BigInteger.valueOf(faults.nextLong())
                    .mod(field.maxAt(degree).add(BigInteger.ONE));
            if (engines.get(0).draft().has(node, field)) {
                written.put(field, value);
                engines.forEach(engine -> engine.draft().set(node, field, value));
            }
        }
        reference.set(node, written);
    }

    private static void stepTogether(List<Engine> engines, ReferenceStepper reference, Scheduler scheduler) {
        Map<Integer, String> enabled = reference.enabled();
        engines.forEach(engine -> assertEquals(enabled.size(), engine.enabledCount()));
        if (enabled.isEmpty()) {
            return;
        }
        List<Map<Integer, String>> moves =
                engines.stream().map(EngineEquivalenceTest::step).toList();
        if (scheduler.daemon() != Daemon.SYNCHRONOUS) {
            enabled.keySet().retainAll(moves.get(0).keySet());
        }
        reference.step(enabled.keySet());
        for (int i = 0; i < engines.size(); i++) {
            assertEquals(enabled, moves.get(i));
            assertSameState(reference, engines.get(i));
        }
    }

    private static Map<Integer, String> step(Engine engine) {
        Map<Integer, String> moves = new TreeMap<>();
        assertTrue(engine.step());
        engine.forEachMove(
                (node, rule, difference, from) -> moves.put(node, engine.rules().name(rule)));
        return moves;
    }

    private static void assertSameState(ReferenceStepper reference, Engine engine) {
        assertEquals(reference.steps(), engine.counts().steps);
        assertEquals(reference.rounds(), engine.counts().rounds);
        assertEquals(reference.moves(), engine.counts().moves);
        for (int node = 0; node < engine.store().nodeCount(); node++) {
            for (Field field : engine.program().layout().fields()) {
                int at = node;
                assertEquals(
                        reference.get(node, field),
                        engine.configuration().getWide(node, field),
                        () -> field + " of node " + at + " after step " + reference.steps());
            }
        }
    }
}
