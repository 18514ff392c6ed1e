package org.selfstab.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.engine.Fixtures.assertRefused;
import static org.selfstab.engine.Fixtures.countdown;
import static org.selfstab.engine.Fixtures.movers;
import static org.selfstab.engine.Fixtures.setting;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

@Timeout(300)
class SimulationTest {
    private static final Graph PATH = Graphs.generate("path:4");

    private static Simulation.Builder counting(int from) {
        return Simulation.of(PATH, countdown(from)).start(Start.of(setting("left", from, 1, 3)));
    }

    private static Simulation endless() {
        long forEver = Long.MAX_VALUE;
        return Simulation.of(PATH, countdown(forEver))
                .start(Start.of(setting("left", forEver, 0)))
                .open();
    }

    @Test
    void aListenerSeesEachStepUntilItIsRemoved() {
        try (Simulation simulation =
                counting(3).scheduler(Schedulers.roundRobin()).open()) {
            List<String> seen = new ArrayList<>();
            StepListener listener = event ->
                    seen.add(event.step() + " " + movers(event) + " " + event.rule(0) + " " + event.changedOutput(0));
            simulation.addListener(listener);
            assertEquals(
                    Outcome.STEP_LIMIT,
                    simulation.run(Limits.none().maxSteps(2)).outcome());
            simulation.step();
            simulation.removeListener(listener);

            assertEquals(
                    "STABILIZED after 6 steps, 3 rounds and 6 moves",
                    simulation.run().toString());
            assertEquals(List.of("1 [1] Move true", "2 [3] Move true", "3 [1] Move true"), seen);
            assertFalse(simulation.step());
        }
    }

    @Test
    void aRunGoesOnAfterAListenerHasThrown() {
        try (Simulation simulation = counting(3).open()) {
            simulation.addListener(event -> Objects.checkIndex(event.step() == 2 ? 1 : 0, 1));
            assertThrows(IndexOutOfBoundsException.class, simulation::run);
            assertEquals(
                    "STABILIZED after 3 steps, 3 rounds and 6 moves",
                    simulation.run().toString());
        }
    }

    @Test
    void aScriptThatEndsLeavesTheRunWhereItWas() {
        try (Simulation simulation = counting(3)
                .scheduler(Schedulers.scripted(new int[] {3}, new int[] {1, 3}))
                .open()) {
            assertRefused("the script has no step 3", simulation::run);
            assertEquals(
                    "STEP_LIMIT after 2 steps, 1 rounds and 3 moves",
                    simulation.run(Limits.none().maxSteps(2)).toString());
        }
    }

    @Test
    void cancellingStopsOneRunOnly() {
        try (Simulation simulation = counting(3).open()) {
            simulation.cancel();
            assertEquals(
                    "CANCELLED after 0 steps, 0 rounds and 0 moves",
                    simulation.run().toString());
            StepListener canceller = event -> event.simulation().cancel();
            simulation.addListener(canceller);
            assertEquals(
                    "CANCELLED after 1 steps, 1 rounds and 2 moves",
                    simulation.run().toString());
            assertEquals(Outcome.CANCELLED, simulation.run().outcome());
            assertEquals(Outcome.STABILIZED, simulation.run().outcome());

            simulation.removeListener(canceller);
            simulation.inject(Fault.of(setting("left", 2, 0)));
            assertEquals(Outcome.STABILIZED, simulation.run().outcome());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancel", "close", "interrupt"})
    void anotherThreadCanStopARun(String how) throws InterruptedException {
        Simulation simulation = endless();
        try (simulation) {
            CountDownLatch running = new CountDownLatch(1);
            simulation.addListener(event -> running.countDown());
            CompletableFuture<Result> result = new CompletableFuture<>();
            Thread runner = new Thread(() -> result.complete(simulation.run()));
            runner.start();
            running.await();
            Map.<String, Runnable>of(
                            "cancel", simulation::cancel, "close", simulation::close, "interrupt", runner::interrupt)
                    .get(how)
                    .run();
            assertEquals(Outcome.CANCELLED, result.join().outcome());
        }
    }

    @Test
    void aTimeoutEndsARun() {
        try (Simulation simulation = endless()) {
            Result result = simulation.run(Limits.none().timeout(Duration.ofMillis(5)));
            assertEquals(Outcome.TIMED_OUT, result.outcome());
            assertTrue(result.time().toMillis() >= 5);
        }
    }

    @Test
    void aDeadlockIsReportedAndDrawsNoFaults() {
        Protocol stuck = countdown(3, program -> program.legitimacy(configuration -> hints -> false));
        try (Simulation simulation = Simulation.of(PATH, stuck)
                .scenario(Scenario.of("stable faults 1"))
                .open()) {
            Result result = simulation.run();
            assertEquals(Outcome.DEADLOCKED, result.outcome());
            assertTrue(result.recovery().isEmpty());
        }
    }

    @Test
    void nothingReadsTheRegistersAfterClose(@TempDir Path folder) {
        Layout.Builder register = Layout.builder();
        Field left = register.range("left", 3);
        Program program = Program.builder(register.build())
                .layer(Layer.of(Fixtures.Rule.values(), v -> v.get(left) == 0 ? null : Fixtures.write(v, left, 0)))
                .leaderWhen(left, 0)
                .build();
        Simulation simulation = Simulation.of(PATH, new Fixtures.Custom("electing", bounds -> program))
                .scenario(Scenario.of("stable faults 1"))
                .open();
        Configuration configuration = simulation.configuration();
        Neighborhood kept = configuration.around(1);
        Result result = simulation.run();
        simulation.close();
        simulation.close();

        Stream.<Executable>of(
                        simulation::run,
                        simulation::step,
                        simulation::isLegitimate,
                        simulation::enabledCount,
                        simulation::leaders,
                        simulation::stateHash,
                        () -> simulation.enabledRule(0),
                        () -> simulation.inject(Fault.random(1)),
                        () -> simulation.save(folder.resolve("late")),
                        () -> configuration.get(0, left),
                        () -> configuration.around(0),
                        () -> kept.get(left),
                        () -> kept.get(0, left))
                .forEach(use -> assertThrows(IllegalStateException.class, use));
        assertFalse(Files.exists(folder.resolve("late")));
        assertTrue(result.recovery().orElseThrow().radius() < PATH.nodeCount());
    }

    @Test
    void aRunThatCannotFitIsRefusedWithWhatItNeeds() {
        Graph ring = Graphs.generate("ring:1000000");
        // Half is for the registers, and half for a step in which all of them move.
        assertRefused(
                "1000000 registers of 100000000 bits: 23283.1 GB needed",
                () -> Simulation.of(ring, ofWidth(100_000_000)).open());
    }

    private static Protocol ofWidth(int bits) {
        Layout.Builder register = Layout.builder();
        register.bits("ballast", bits);
        return new Fixtures.Custom(
                "wide",
                bounds -> Program.builder(register.build())
                        .layer(Layer.of(Fixtures.Rule.values(), v -> null))
                        .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"central", "round-robin", "starving", "greedy", "greedy+patience:1000000"})
    void aStepOfOneNodeEvaluatesOnlyItsNeighborhood(String scheduler) {
        long[] evaluations = {0};
        Protocol counted = new Fixtures.Custom("counted", bounds -> {
            Layout.Builder register = Layout.builder();
            Field clock = register.range("clock", 9);
            Layer.FirstEnabled rules = v -> {
                evaluations[0]++;
                return Fixtures.write(v, clock, (v.get(clock) + 1) % 10);
            };
            return Program.builder(register.build())
                    .layer(Layer.of(Fixtures.Rule.values(), rules))
                    .build();
        });
        try (Simulation simulation = Simulation.of(Graphs.generate("ring:20000"), counted)
                .scheduler(Schedulers.named(scheduler))
                .threads(1)
                .open()) {
            assertEquals(20_000, simulation.enabledCount());
            evaluations[0] = 0;
            assertEquals(1000, simulation.run(Limits.none().maxSteps(1000)).moves());
            assertTrue(evaluations[0] <= 4 * 1000, evaluations[0] + " evaluations");
        }
    }
}
