package org.selfstab.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.engine.Fixtures.coins;
import static org.selfstab.engine.Fixtures.ending;
import static org.selfstab.simulation.Elections.fullElection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.engine.Fault;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Outcome;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Snapshot;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;

/** A resumed run ends as an unbroken one does. */
@Timeout(300)
class ResumeTest {
    private static final Graph GRAPH = Graphs.generate("ba:70:2");

    @TempDir
    Path folder;

    private static Simulation resume(Graph graph, Protocol protocol, Path file, int threads) {
        return Simulation.of(graph, protocol).threads(threads).resume(Snapshot.open(file));
    }

    /** Passes the run through a snapshot at each of several points, on a different number of threads each time. */
    private void assertResumable(Graph graph, Protocol protocol, UnaryOperator<Simulation.Builder> options) {
        Simulation.Builder builder =
                options.apply(Simulation.of(graph, protocol).seed(4).scenario(Scenario.of("stable faults 6")));
        Path file = folder.resolve("run");
        try (Simulation unbroken = builder.open();
                Simulation first = builder.open()) {
            List<Object> expected = ending(unbroken);
            long stable = unbroken.run().steps();
            long end = unbroken.steps();
            assertTrue(end > stable + 1, "the recovery is too short to break");
            first.save(file);
            int threads = 0;
            for (long stop : new long[] {1, stable / 3, stable - 1, stable, (stable + end) / 2, end - 1, end}) {
                try (Simulation part = resume(graph, protocol, file, 1 + threads++ % 3)) {
                    part.run(Limits.none().maxSteps(stop));
                    part.save(file);
                }
                assertEquals(stop, Snapshot.open(file).steps());
            }
            try (Simulation last = resume(graph, protocol, file, 1)) {
                assertEquals(expected, ending(last));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.selfstab.engine.Fixtures#everyScheduler")
    void underEveryScheduler(Scheduler scheduler) {
        assertResumable(GRAPH, fullElection(), builder -> builder.scheduler(scheduler));
        assertResumable(GRAPH, Protocols.named("max-flood"), builder -> builder.scheduler(scheduler));
    }

    @ParameterizedTest
    @ValueSource(strings = {"synchronous", "distributed", "starving+patience:30"})
    void withRulesThatTossCoins(String scheduler) {
        assertResumable(GRAPH, coins(), builder -> builder.scheduler(Schedulers.named(scheduler)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shuffled", "wide:56", "wide:57", "wide:64", "wide:65", "wide:256"})
    void withAnyIdentifiers(String ids) {
        assertResumable(
                GRAPH, Protocols.named("c-le"), builder -> builder.identifiers(Identifiers.parse(ids, GRAPH, 9)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"synchronous", "central"})
    void withATreeDeepEnoughForBlocks(String scheduler) {
        assertResumable(
                Graphs.generate("ring:60"),
                Protocols.named("c-le").with("depth-bits", "3"),
                builder -> builder.scheduler(Schedulers.named(scheduler)));
    }

    @Test
    void onAGraphLargeEnoughForThreadsAndForManyChunks() {
        assertResumable(
                Graphs.generate("ba:12000:3"),
                Protocols.named("c-le"),
                builder -> builder.scheduler(Schedulers.distributed(0.9)));
    }

    @Test
    void fromAListenerWithFaultsStillToCome() throws IOException {
        Path file = folder.resolve("run");
        Simulation.Builder builder =
                Simulation.of(GRAPH, fullElection()).scheduler(Schedulers.named("greedy+patience:20"));
        try (Simulation saver = builder.open()) {
            saver.addListener(event -> {
                if (event.step() == 30) {
                    saver.inject(Fault.random(2));
                    saver.save(file);
                }
            });
            saver.run(Limits.none().maxSteps(50));
            saver.inject(Fault.random(2));
            try (Simulation resumed = builder.resume(Snapshot.open(file))) {
                resumed.save(folder.resolve("again"));
                assertEquals(-1, Files.mismatch(file, folder.resolve("again")));
                resumed.run(Limits.none().maxSteps(50));
                resumed.inject(Fault.random(2));
                assertEquals(ending(saver), ending(resumed));
            }
        }
    }

    @Test
    void withFaultsThatWereNotPlannedAtFirst() {
        Path file = folder.resolve("stable.gz");
        Simulation.Builder builder = Simulation.of(GRAPH, fullElection()).scheduler(Schedulers.roundRobin());
        try (Simulation plain = builder.open();
                Simulation planned =
                        builder.scenario(Scenario.of("stable faults 5")).open()) {
            plain.run();
            plain.save(file);
            try (Simulation resumed = builder.resume(Snapshot.open(file))) {
                assertEquals(ending(planned), ending(resumed));
            }
        }
    }

    @Test
    void afterAnInterrupt() {
        Path file = folder.resolve("run");
        try (Simulation simulation = Simulation.of(GRAPH, fullElection()).open()) {
            Thread.currentThread().interrupt();
            try {
                assertEquals(Outcome.CANCELLED, simulation.run().outcome());
                simulation.save(file);
            } finally {
                assertTrue(Thread.interrupted());
            }
            try (Simulation resumed = resume(GRAPH, fullElection(), file, 1)) {
                assertEquals(ending(simulation), ending(resumed));
            }
        }
    }
}
