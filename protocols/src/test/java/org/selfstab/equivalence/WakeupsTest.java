package org.selfstab.equivalence;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.selfstab.compiler.RandomInstance;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.engine.internal.step.Parallelism;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;

/**
 * A missed wake-up needs a rare meeting of moves, so this takes many more runs than the reference stepper could. The
 * engine is compared with a twin that is made to evaluate every node at every step.
 */
class WakeupsTest {
    private static final int SEEDS = Integer.getInteger("selfstab.seeds", 12);
    private static final int STEPS = 250;

    @ParameterizedTest
    @CsvSource({
        "c-le, depth-bits=full, ring:9",
        "c-le, depth-bits=2, ring:16",
        "c-le, depth-bits=3, ring:40",
        "c-le, depth-bits=2, tree:20",
        "c-le, depth-bits=2, grid:4x4",
        "c-le, depth-bits=full, regular:14:3",
        "c-le, depth-bits=2, er:12:24",
        "c-le, depth-bits=full, star:30",
        "c-st, depth-bits=2, path:22",
        "c-st, depth-bits=2, torus:4x4",
        "lean-le, depth-bits=full, er:12:24",
        "lean-le, depth-bits=full sig-bits=0 piece-bits=1, regular:14:3",
        "lean-le, depth-bits=2 near-bits=2 sig-bits=0 piece-bits=1, ring:16",
        "lean-le, depth-bits=2 near-bits=2 sig-bits=1 piece-bits=1, grid:8x2",
        "lean-le, depth-bits=3 near-bits=3, tree:40",
        "lean-le, depth-bits=full, star:30",
        "port-le, depth-bits=2 near-bits=2 sig-bits=1 piece-bits=1, grid:8x2",
        "port-le, depth-bits=full, er:12:24",
        "le, , er:12:24",
        "max-flood, , er:14:20"
    })
    void noMoveGoesUnnoticed(String name, String options, String generator) {
        Protocol protocol = configured(name, options);
        long moves = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Scheduler scheduler :
                    List.of(Schedulers.synchronous(), Schedulers.distributed(seed % 2 == 0 ? 0.6 : 0.2))) {
                moves += compare(Graphs.generate(generator, seed), protocol, scheduler, seed);
            }
        }
        assertTrue(moves > 50L * SEEDS, "the runs were too quiet to show anything");
    }

    /** Here an acked node with the least key leaves its tree, which changes nothing in its standing. */
    @Test
    void aNodeThatLeavesItsTreeWakesItsChildren() {
        Protocol protocol = configured("lean-le", "depth-bits=2 near-bits=2 sig-bits=1 piece-bits=1");
        assertTrue(compare(Graphs.generate("grid:8x2"), protocol, Schedulers.synchronous(), 289) > 0);
    }

    static LongStream seeds() {
        return RandomInstance.seeds(15);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onRandomRuleFiles(long seed) {
        RandomInstance instance = RandomInstance.of(seed, false);
        for (Scheduler scheduler :
                List.of(Schedulers.synchronous(), Schedulers.distributed(0.5), Schedulers.central())) {
            assertDoesNotThrow(
                    () -> compare(
                            instance.graph(), instance.identifiers(), instance.program(), scheduler, (int) seed, 40),
                    () -> "seed " + seed + "\n" + instance.text());
        }
    }

    private static Protocol configured(String name, String options) {
        Protocol protocol = Protocols.named(name);
        for (String option : options == null ? List.<String>of() : List.of(options.split(" "))) {
            protocol = protocol.with(option.replaceAll("=.*", ""), option.replaceAll(".*=", ""));
        }
        return protocol;
    }

    private static long compare(Graph graph, Protocol protocol, Scheduler scheduler, int seed) {
        Identifiers ids = Identifiers.shuffled(graph, seed);
        return compare(graph, ids, protocol.program(Bounds.of(graph, ids)), scheduler, seed, STEPS);
    }

    private static long compare(
            Graph graph, Identifiers ids, Program program, Scheduler scheduler, int seed, int steps) {
        try (Engine lazy =
                        new Engine(graph, ids, program, scheduler, seed, new Parallelism(1, 0, Integer.MAX_VALUE, 3));
                Engine eager = new Engine(graph, ids, program, scheduler, seed, Parallelism.of(1))) {
            for (Engine engine : List.of(lazy, eager)) {
                if (seed % 3 != 0 && program.sampler().isPresent()) {
                    program.assume(engine.draft());
                    program.sampler().get().write(engine.draft(), seed);
                } else {
                    engine.randomize();
                }
                program.assume(engine.draft());
            }
            for (int step = 0; step < steps; step++) {
                eager.disturbAll();
                String where = scheduler.name() + ", seed " + seed + ", step " + step;
                assertEquals(eager.enabledCount(), lazy.enabledCount(), where);
                assertEquals(eager.step(), lazy.step(), where);
                assertEquals(eager.store().hash(), lazy.store().hash(), where);
            }
            assertEquals(eager.counts().rounds, lazy.counts().rounds);
            return lazy.counts().moves;
        }
    }
}
