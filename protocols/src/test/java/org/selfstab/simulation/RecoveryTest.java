package org.selfstab.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.engine.Fixtures.movers;
import static org.selfstab.simulation.Elections.fullElection;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Fault;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Recovery;
import org.selfstab.engine.Result;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;
import org.selfstab.engine.StepListener;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.reference.ReferenceStepper;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.store.Field;

/** Checks each measure of a recovery against a reference stepper that begins at the faulty configuration. */
@Timeout(300)
class RecoveryTest {
    private static final Graph GRAPH = Graphs.generate("grid:6x4");
    private static final long SEED = 2;

    @ParameterizedTest
    @MethodSource("org.selfstab.engine.Fixtures#everyScheduler")
    void plannedFaultsFollowAnUnchangedStabilization(Scheduler scheduler) {
        for (Protocol protocol : List.of(fullElection(), Protocols.named("max-flood"))) {
            Simulation.Builder builder =
                    Simulation.of(GRAPH, protocol).scheduler(scheduler).seed(SEED);
            try (Simulation plain = builder.open();
                    Simulation faulty =
                            builder.scenario(Scenario.of("stable faults 3")).open()) {
                Witness witness = new Witness();
                faulty.addListener(witness);
                Result expected = plain.run();
                Result result = faulty.run();

                assertTrue(expected.recovery().isEmpty());
                assertEquals(expected + "; " + result.recovery().orElseThrow(), result.toString());
                assertEquals(expected.movesByRule(), result.movesByRule());
                assertEquals(expected.lastLeaderChange(), result.lastLeaderChange());
                assertEquals(3, witness.struck.length);
                witness.confirm(result.recovery().orElseThrow());
                assertEquals(result.steps() + witness.reference.steps(), faulty.steps());
                assertEquals(result.toString(), faulty.run().toString(), "the faults strike once");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.selfstab.engine.Fixtures#everyScheduler")
    void aFaultInTheMiddleOfARoundBeginsANewOne(Scheduler scheduler) {
        try (Simulation simulation = Simulation.of(GRAPH, fullElection())
                .scheduler(scheduler)
                .seed(SEED)
                .open()) {
            Witness witness = new Witness();
            simulation.addListener(witness);
            Result before = simulation.run(Limits.none().maxSteps(5));
            simulation.inject(Fault.nodes(0, 17));
            Result result = simulation.run();

            Recovery recovery = result.recovery().orElseThrow();
            witness.confirm(recovery);
            assertEquals(5 + recovery.steps(), result.steps());
            assertEquals(before.rounds() + recovery.rounds(), result.rounds());
        }
    }

    /** Replays the moves after a fault, and measures them from the definitions. */
    private static final class Witness implements StepListener {
        private final Set<Integer> moved = new TreeSet<>();
        private final Map<String, Long> movesByRule = new TreeMap<>();
        private ReferenceStepper reference;
        private Program program;
        private int[] struck;
        private long lastLeaderChange;
        private boolean legitimate;

        @Override
        public void onDisturbance(Simulation simulation, Disturbance fault) {
            program = simulation.program();
            struck = fault.labels().stream()
                    .mapToInt(simulation.configuration().graph()::indexOf)
                    .toArray();
            reference = new ReferenceStepper(program, simulation.configuration(), SEED);
        }

        @Override
        public void onStep(StepEvent event) {
            if (reference == null) {
                return;
            }
            assertFalse(legitimate, "the run went past a legitimate configuration");
            List<Integer> movers = movers(event);
            List<List<BigInteger>> outputs = movers.stream().map(this::outputs).toList();
            List<Boolean> leading = movers.stream().map(this::leads).toList();
            movers.forEach(node -> movesByRule.merge(reference.enabled().get(node), 1L, Long::sum));
            reference.step(movers);
            for (int i = 0; i < movers.size(); i++) {
                if (!program.isTalkative() || !outputs.get(i).equals(outputs(movers.get(i)))) {
                    moved.add(movers.get(i));
                }
            }
            if (!leading.equals(movers.stream().map(this::leads).toList())) {
                lastLeaderChange = reference.steps();
            }
            legitimate = event.simulation().isLegitimate();
        }

        private List<BigInteger> outputs(int node) {
            return program.outputs().stream()
                    .map(field -> reference.get(node, field))
                    .toList();
        }

        private boolean leads(int node) {
            List<Field> fields = program.layout().fields();
            Field mark = program.layout().field(fields.get(0).name().equals("best") ? "distance" : "parent");
            return reference.get(node, mark).signum() == 0;
        }

        void confirm(Recovery recovery) {
            assertTrue(legitimate && recovery.recovered());
            assertEquals(reference.steps(), recovery.steps());
            assertEquals(reference.rounds(), recovery.rounds());
            assertEquals(reference.moves(), recovery.moves());
            assertEquals(lastLeaderChange, recovery.lastLeaderChange());
            recovery.movesByRule().forEach((rule, count) -> assertEquals(movesByRule.getOrDefault(rule, 0L), count));
            assertArrayEquals(struck, recovery.struckNodes());
            assertEquals(
                    List.copyOf(moved),
                    Arrays.stream(recovery.movedNodes()).boxed().toList());
            assertEquals(moved.size(), recovery.nodesMoved());
            assertEquals(moved.stream().mapToInt(this::hopsToFault).max().orElse(0), recovery.radius());
        }

        private int hopsToFault(int node) {
            return Arrays.stream(struck)
                    .map(site -> Math.abs(site % 6 - node % 6) + Math.abs(site / 6 - node / 6))
                    .min()
                    .orElseThrow();
        }
    }
}
