package org.selfstab.protocols.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.Fault;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Protocol;
import org.selfstab.reference.ReferenceStepper;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;

/** Follows runs step by step, to hold the observers and the engine's short cuts to slow readings of the same things. */
class LockstepTest {
    /** A fault in one field lands just outside the legitimate set, or just inside, where an observer is likeliest to err. */
    @ParameterizedTest
    @CsvSource({
        "c-le:1, path:7",
        "c-le:1, ring:6",
        "c-le:2, path:19",
        "c-le:2, er:14:11",
        "c-le:full, ring:9",
        "lean-le:1:0:1, path:7",
        "lean-le:1:1:2, ring:6",
        "lean-le:2:0:1, path:27",
        "lean-le:2:1:1, er:14:11",
        "lean-le:full, ring:9",
        "port-le:1:0:1, path:7",
        "port-le:2:0:1, path:27",
        "port-le:full, er:14:11",
        "c-st:1, path:7",
        "c-st:2, path:18",
        "c-st:full, grid:3x3",
        "c-break:1, path:7",
        "c-break:2, path:22",
        "c-break:3, ring:56",
        "c-break:full, grid:3x3",
        "c-color, grid:3x3",
        "freeze, grid:3x3"
    })
    void theObserverAgreesWithTheVerifierAtEveryStep(String spec, String family) {
        for (long seed = 0; seed < 6; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            try (Simulation simulation = open(spec, family, "shuffled", seed)) {
                Network net = new Network(simulation.configuration());
                String context = spec + " on " + family + ", seed " + seed;
                long first = stepUntilAccepted(simulation, net, context);
                assertEquals(first, simulation.run().steps(), context);
                for (int fault = 0; fault < 25; fault++) {
                    if (spec.startsWith("c-break")) {
                        // Faults only ever dissolve its trees, so it needs new ones.
                        simulation.inject(Fault.of(simulation.program().clean()));
                    }
                    for (int step = random.nextInt(20); step > 0 && simulation.step(); step--) {
                        assertEquals(accepts(simulation, net), simulation.isLegitimate(), context);
                    }
                    List<Field> fields = variables(simulation);
                    simulation.inject(Fault.field(
                            fields.get(random.nextInt(fields.size())), random.nextInt(net.graph.nodeCount())));
                    stepUntilAccepted(simulation, net, context);
                }
            }
        }
    }

    private static long stepUntilAccepted(Simulation simulation, Network net, String context) {
        while (true) {
            boolean accepted = accepts(simulation, net);
            assertEquals(accepted, simulation.isLegitimate(), () -> context + ", step " + simulation.steps());
            if (accepted) {
                return simulation.steps();
            }
            assertTrue(simulation.step() && simulation.steps() < Runs.MAX_STEPS, context);
        }
    }

    private static boolean accepts(Simulation simulation, Network net) {
        return Verifiers.accepts(simulation.protocol().name(), net);
    }

    /** The reference interprets every rule at every node, so a fault in the code or the wake-ups shows as a difference. */
    @ParameterizedTest
    @CsvSource({
        "c-le:1, ring:6, shuffled",
        "c-le:2, ring:16, wide:70",
        "c-le:full, ba:12:2, labels",
        "c-color, complete:6, wide:256",
        "freeze, grid:4x3, labels",
        "c-break:2, ring:16, labels",
        "c-st:2, path:14, wide:130",
        "le, grid:4x3, shuffled",
        "le, ba:12:2, wide:256",
        "lean-le:1:0:1, path:7, shuffled",
        "lean-le:2:1:3, ring:16, wide:256",
        "port-le:2:1:3, ba:12:2, wide:130",
        "le, ring:8, wide:60",
        "break, grid:4x3, wide:65",
        "st, grid:4x3, wide:64"
    })
    void theEngineAgreesWithTheReferenceStepper(String spec, String family, String ids) {
        for (long seed = 0; seed < 6; seed++) {
            try (Simulation simulation = open(spec, family, ids, seed)) {
                Configuration live = simulation.configuration();
                ReferenceStepper reference = new ReferenceStepper(simulation.program(), live, seed);
                simulation.addListener(event -> reference.step(IntStream.range(0, event.moveCount())
                        .mapToObj(event::node)
                        .toList()));
                for (int step = 0; step < 100 && simulation.step(); step++) {
                    assertSameState(reference, simulation);
                }
                assertEquals(simulation.steps(), reference.steps());
            }
        }
    }

    private static void assertSameState(ReferenceStepper reference, Simulation simulation) {
        Configuration live = simulation.configuration();
        var enabled = reference.enabled();
        assertEquals(enabled.size(), simulation.enabledCount());
        for (int node = 0; node < live.graph().nodeCount(); node++) {
            assertEquals(Optional.ofNullable(enabled.get(node)), simulation.enabledRule(node));
            for (Field field : live.layout().fields()) {
                BigInteger value = live.getWide(node, field);
                assertEquals(reference.get(node, field), value, field::name);
            }
        }
    }

    private static List<Field> variables(Simulation simulation) {
        return simulation.program().layout().fields().stream()
                .filter(field ->
                        field.width() > 0 && !simulation.program().inputs().contains(field))
                .toList();
    }

    private static Simulation open(String spec, String family, String ids, long seed) {
        Protocol protocol = Runs.protocol(spec);
        Graph graph = Graphs.generate(family, seed);
        return Simulation.of(graph, protocol)
                .identifiers(Identifiers.parse(ids, graph, seed))
                .scheduler(Schedulers.named(seed % 2 == 0 ? "synchronous" : "distributed"))
                .start(seed % 3 == 0 ? Start.random() : Runs.sampled(protocol))
                .seed(seed)
                .threads(1)
                .open();
    }
}
