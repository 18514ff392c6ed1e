package org.selfstab.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Fault;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;
import org.selfstab.engine.StepListener;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;

/** Traces of runs whose network changes. */
class ScenarioTraceTest {
    private static final Graph GRID = Graphs.generate("grid:4x4")
            .withShuffledPorts(3)
            .withWeights((u, v) -> u == 15 || v == 15 ? 900 : 1 + (u + v) % 3)
            .withRoot(5);
    private static final Limits ENOUGH = Limits.none().maxSteps(90);
    private static final Scenario STORM = Scenario.of(
            "0 faults 2",
            "0 link 9",
            "3 crash nodes:5,15",
            "+0 faults 1",
            "+0 cut 4",
            "+2 faults 2 every 7",
            "+9 byzantine 2",
            "+5 crash 2",
            "+0 crash 0",
            "+4 stop",
            "stable link 1");

    @TempDir
    Path folder;

    private static Simulation.Builder storm(String protocol, String scheduler) {
        return Simulation.of(GRID, Protocols.named(protocol))
                .scheduler(Schedulers.named(scheduler))
                .scenario(STORM)
                .threads(1);
    }

    /** Every node's label, identifier, neighbours in port order, and register. */
    private static String describe(Configuration now) {
        StringBuilder text = new StringBuilder();
        for (int node = 0; node < now.graph().nodeCount(); node++) {
            text.append(now.graph().label(node))
                    .append(" id ")
                    .append(now.identifiers().get(node));
            for (int port = 0; port < now.graph().degree(node); port++) {
                text.append(" to ").append(now.graph().label(now.graph().neighbor(node, port)));
            }
            for (Field field : now.layout().fields()) {
                text.append(' ').append(field.width()).append(':').append(now.getWide(node, field));
            }
        }
        return text.toString();
    }

    /** Records the rest of the run, and holds the replay to each of its configurations. */
    private Trace recordAndCompare(Simulation simulation) {
        long first = simulation.steps();
        Map<Long, String> seen = new HashMap<>(Map.of(first, describe(simulation.configuration())));
        simulation.addListener(new StepListener() {
            @Override
            public void onStep(StepEvent event) {
                seen.put(event.step(), describe(simulation.configuration()));
            }

            @Override
            public void onDisturbance(Simulation disturbed, Disturbance disturbance) {
                seen.put(simulation.steps(), describe(simulation.configuration()));
            }
        });
        Path file = folder.resolve("run.trace");
        TraceRecorder.record(simulation, file, () -> simulation.run(ENOUGH));
        Trace trace = Trace.read(file, Protocols::named);
        for (Trace copy : List.of(trace, Trace.parse(trace.text(), Protocols::named))) {
            assertEquals(simulation.steps() - first, copy.stepCount());
            try (Replay replay = copy.replay()) {
                do {
                    assertEquals(
                            seen.get(first + replay.step()), describe(replay.configuration()), "step " + replay.step());
                } while (replay.next());
            }
        }
        return trace;
    }

    @ParameterizedTest
    @CsvSource({
        "classic-le,synchronous",
        "lean-le,synchronous",
        "c-le,distributed",
        "bfs-tree,distributed",
        "shortest-paths,synchronous",
        "matching,central",
        "random-coloring,distributed"
    })
    void aReplayHasEveryConfigurationOfTheRun(String protocol, String scheduler) {
        try (Simulation simulation = storm(protocol, scheduler).open()) {
            String text = recordAndCompare(simulation).text();
            for (Disturbance.Kind kind : Disturbance.Kind.values()) {
                assertTrue(text.contains("\n" + kind + " "), kind.toString());
            }
        }
    }

    @Test
    void aTraceThatBeginsAfterACrashKeepsTheSizesOfTheFields() {
        try (Simulation simulation = storm("shortest-paths", "synchronous").open()) {
            simulation.run(Limits.none().maxSteps(4));
            String text = recordAndCompare(simulation).text();
            assertTrue(text.contains("bound nodes 16\n") && text.contains("bound weight 900\n"), text);
        }
    }

    @Test
    void aListenerMayAnswerAChangeWithAFault() {
        try (Simulation simulation = storm("classic-le", "synchronous").open()) {
            simulation.addListener(new StepListener() {
                @Override
                public void onStep(StepEvent event) {}

                @Override
                public void onDisturbance(Simulation disturbed, Disturbance disturbance) {
                    if (disturbance.kind() != Disturbance.Kind.FAULT) {
                        simulation.inject(Fault.random(3));
                    }
                }
            });
            assertEquals(12, recordAndCompare(simulation).graph(30).nodeCount());
        }
    }

    private static String sample() throws IOException {
        try (InputStream in = ScenarioTraceTest.class.getResourceAsStream("version-2-events.trace")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void theStoredSampleIsConfirmedAndItsEndIsAStart() throws IOException {
        Trace trace = Trace.parse(sample(), Protocols::named);
        String spelledOtherwise = "selfstab-trace .|parent=\\S+";
        assertEquals(sample().replaceAll(spelledOtherwise, ""), trace.text().replaceAll(spelledOtherwise, ""));
        int last = trace.stepCount();
        try (Simulation simulation = Simulation.of(trace.graph(last), trace.protocol())
                .identifiers(trace.identifiers(last))
                .start(trace.start(last))
                .open()) {
            assertTrue(simulation.isLegitimate());
            assertEquals(
                    List.of(5, 4),
                    List.of(
                            trace.graph().nodeCount(),
                            simulation.configuration().graph().nodeCount()));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "crash 0|crash 9|the network then has no node '9'",
                "crash 0|crash 0 1 2 3 4|no node would be left",
                "crash 0|# none|in step",
                "cut 3 4|cut 1 3|no edge joins '1' and '3'",
                "cut 3 4|cut 3 4 1|expected a second node",
                "link 2 4|link 2 3|an edge joins '2' and '3' already",
                "bound degree 3|# none|needs the line 'bound degree 3'",
                "bound degree 3|bound degree 1|the network has 2",
                "bound degree 3|bound id-bits 999|at most 256",
                "byzantine 1|byzantine 0|has no node '0'"
            })
    void anAlteredEventIsRefusedWithItsLine(String line, String altered, String cause) throws IOException {
        String text = sample().replace(line, altered);
        String message = assertThrows(
                        InputException.class,
                        () -> Trace.parse(text, Protocols::named).confirm())
                .getMessage();
        assertTrue(message.contains(", line ") && message.contains(cause), message);
    }
}
