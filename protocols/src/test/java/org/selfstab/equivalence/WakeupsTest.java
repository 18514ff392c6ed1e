package org.selfstab.equivalence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.internal.Engine;
import org.selfstab.engine.internal.Parallelism;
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
        "c-le, full, ring:9", "c-le, 2, ring:16", "c-le, 3, ring:40", "c-le, 2, tree:20", "c-le, 2, grid:4x4",
        "c-le, full, regular:14:3", "c-le, 2, er:12:24", "c-st, 2, path:22", "c-st, 2, torus:4x4",
                "max-flood, , er:14:20"
    })
    void noMoveGoesUnnoticed(String name, String depthBits, String generator) {
        Protocol protocol = depthBits == null
                ? Protocols.named(name)
                : Protocols.named(name).with("depth-bits", depthBits);
        long moves = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Scheduler scheduler : List.of(Schedulers.synchronous(), Schedulers.distributed(0.6))) {
                moves += compare(Graphs.generate(generator, seed), protocol, scheduler, seed);
            }
        }
        assertTrue(moves > 50L * SEEDS, "the runs were too quiet to show anything");
    }

    private static long compare(Graph graph, Protocol protocol, Scheduler scheduler, int seed) {
        Identifiers ids = Identifiers.shuffled(graph, seed);
        Program program = protocol.program(Bounds.of(graph, ids));
        try (Engine lazy = new Engine(graph, ids, program, scheduler, seed, new Parallelism(1, 0, Integer.MAX_VALUE));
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
            for (int step = 0; step < STEPS; step++) {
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
