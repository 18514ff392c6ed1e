package org.selfstab.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.cli.internal.run.Runs.result;
import static org.selfstab.cli.internal.run.Runs.run;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.selfstab.cli.internal.Cli;
import org.selfstab.cli.internal.Main;
import org.selfstab.cli.internal.terminal.Terminal;
import org.selfstab.engine.Recovery;
import org.selfstab.engine.Result;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;

class RunCommandTest {
    @TempDir
    Path directory;

    @Test
    void floodsAPathInTheStepsThatCountingGives() {
        // The greatest identifier crosses an edge a step, and step k moves the 10 - k nodes that have not seen it.
        Map<String, Object> json = run("path:10 --protocol max-flood --init clean --json")
                .assertOk()
                .json();
        assertEquals(
                List.of(10L, 9L, 2L, 1L, true, "stabilized", 9L, 9L, 45L, 1L, "9"),
                List.of(
                                "nodes",
                                "edges",
                                "maxDegree",
                                "components",
                                "stabilized",
                                "outcome",
                                "steps",
                                "rounds",
                                "moves",
                                "leaderCount",
                                "leader")
                        .stream()
                        .map(json::get)
                        .toList());
        assertEquals(
                List.of(
                        "nodes edges maxDegree components bitsPerNode stateBytes stabilized outcome steps rounds moves leaderCount leader lastLeaderChange stateHash loadSeconds runSeconds"
                                .split(" ")),
                json.keySet().stream()
                        .filter(key -> !List.of("movesByRule", "peakBytes").contains(key))
                        .toList());
        assertTrue((Long) json.get("peakBytes") > 1 << 20);
        assertTrue((Double) json.get("loadSeconds") > 0 && (Double) json.get("runSeconds") > 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "synchronous",
                "distributed:0.3",
                "central",
                "round-robin",
                "locally-central",
                "starving",
                "greedy"
            })
    void reportsWhatTheLibraryFindsWithTheSameOptions(String scheduler) {
        Map<String, Object> json =
                run("ba:30:2 --json --seed 5 --ids wide:70 --depth-bits 2 --patience 9 --faults 3 --scheduler "
                                + scheduler)
                        .assertOk()
                        .json();
        Graph graph = Graphs.generate("ba:30:2", 5);
        try (Simulation simulation = Simulation.of(
                        graph, Protocols.named("c-le").with("depth-bits", "2"))
                .identifiers(Identifiers.wide(graph, 70, 5))
                .scheduler(Schedulers.withPatience(Schedulers.named(scheduler), 9))
                .seed(5)
                .scenario(Scenario.of("stable faults 3"))
                .open()) {
            Result result = simulation.run();
            Recovery recovery = result.recovery().orElseThrow();
            assertEquals(simulation.stateHash(), json.get("stateHash"));
            assertEquals(graph.label(simulation.leaders()[0]), json.get("leader"));
            assertEquals(
                    List.of(result.steps(), result.rounds(), result.moves(), result.lastLeaderChange()),
                    List.of(json.get("steps"), json.get("rounds"), json.get("moves"), json.get("lastLeaderChange")));
            assertEquals(result.movesByRule(), json.get("movesByRule"));
            assertEquals(
                    Map.of(
                            "steps",
                            recovery.steps(),
                            "rounds",
                            recovery.rounds(),
                            "moves",
                            recovery.moves(),
                            "nodesMoved",
                            (long) recovery.nodesMoved(),
                            "radius",
                            (long) recovery.radius(),
                            "lastLeaderChange",
                            recovery.lastLeaderChange()),
                    json.get("recovery"));
        }
    }

    @Test
    void theSeedMattersAndTheThreadsDoNot() {
        Map<String, Object> oneThread = result("ba:3000:3 --scheduler distributed --threads 1");
        assertEquals(oneThread, result("ba:3000:3 --scheduler distributed --threads 3"));
        assertNotEquals(
                result("ring:20").get("stateHash"), result("ring:20 --seed 2").get("stateHash"));
    }

    @Test
    void theLeaderIsThatOfTheLargestComponent() {
        byte[] edges = "1 2\n5 6\n6 7\n8 9\n".getBytes(UTF_8);
        Map<String, Object> json = Cli.runWithInput(edges, Runs.args("- --protocol max-flood --json"))
                .assertOk()
                .json();
        assertEquals(3L, json.get("leaderCount"));
        assertEquals("7", json.get("leader"));

        Map<String, Object> undecided = result("ring:5 --protocol max-flood --init clean --max-steps 0");
        assertEquals(5L, undecided.get("leaderCount"));
        assertNull(undecided.get("leader"));
        assertNull(result("ring:5 --protocol unison").get("leader"));
    }

    @Test
    void theNodeTableHoldsATreeThatLeadsToTheLeader() throws IOException {
        Path file = directory.resolve("nodes.csv");
        Object leader = result("grid:4x5 --ids shuffled --nodes", file).get("leader");
        List<String> lines = Files.readAllLines(file);
        assertEquals("node,id,degree,color,parent,leader", lines.get(0));
        Map<String, String> parents = new HashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            parents.put(cells[0], cells[4]);
            assertEquals(Boolean.toString(cells[0].equals(leader)), cells[5]);
        }
        assertEquals(20, parents.size());
        for (String node : parents.keySet()) {
            String top = node;
            for (int hops = 0; hops < parents.size() && !parents.get(top).isEmpty(); hops++) {
                top = parents.get(top);
            }
            assertEquals(leader, top);
        }
        assertEquals(
                Files.readString(file),
                run("grid:4x5 --ids shuffled --nodes -").assertOk().out());
    }

    @Test
    void labelsStayTextInTheNodeTable() throws IOException {
        Path graph = Files.writeString(directory.resolve("g.csv"), "source,target\n=cmd(),\"a,b\"\n=cmd(),Zoë\n");
        String table = run("--nodes -", graph).assertOk().out();
        assertTrue(
                table.contains("\n'=cmd(),0,2,") && table.contains("\n\"a,b\",2,1,") && table.contains("\nZoë,1,1,"),
                table);
        assertFalse(table.contains(",=cmd"), table);
    }

    @Test
    void theSummaryTellsTheResultInWords() {
        String summary = run("path:1001 --protocol max-flood --init clean --faults 2")
                .assertOk()
                .out();
        for (String line : List.of(
                "graph      1,001 nodes, 1,000 edges, max degree 2, 1 component",
                "result     stabilized after 1,000 steps, 1,000 rounds and 500,500 moves",
                "leader     1000",
                "faults     2 nodes redrawn",
                "recovery   recovered after ")) {
            assertTrue(summary.contains(line), summary);
        }
    }

    @Test
    void aLimitReportsHowFarTheRunGot() {
        Cli limited = run("ring:100 --max-steps 7 --faults 1 --json").assertStatus(1);
        assertEquals("", limited.err());
        Map<String, Object> json = limited.json();
        assertEquals(
                List.of(false, "step-limit", 7L),
                List.of(json.get("stabilized"), json.get("outcome"), json.get("steps")));
        assertTrue(json.containsKey("recovery") && json.get("recovery") == null);

        assertEquals("timed-out", result(Runs.ENDLESS + " --timeout 20ms").get("outcome"));
        assertTrue(
                run("ring:100 --timeout 0").assertStatus(1).out().contains("not stabilized: timed out after 0 steps"));
    }

    @Test
    void saysAtTheStartWhenTheSchedulerMayPreventStabilization() {
        String notice = run("ring:20 --depth-bits 2 --scheduler greedy --max-steps 5")
                .assertStatus(1)
                .err();
        assertTrue(notice.contains("--patience") && notice.contains("--depth-bits full"), notice);
        run("ring:20 --depth-bits full --scheduler greedy").assertOk();
    }

    @Test
    void aFileWhoseCountsAreWrongGivesNoResult() throws IOException {
        run("--json", Files.writeString(directory.resolve("g.txt"), "p edge 3 1\ne 1 2\ne 2 3\ne 1 3\n"))
                .assertRefused("declares 1 edges, but 3 follow");
    }

    @Test
    void aTerminalGetsAProgressBarThatChangesNothing() {
        AtomicReference<Terminal> terminal = new AtomicReference<>();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream screen = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                if (toString(UTF_8).contains("round")) {
                    terminal.get().stopSignal().raise();
                }
            }
        };
        terminal.set(new Terminal(InputStream.nullInputStream(), out, screen, true));
        int status = Main.run(terminal.get(), ("run --json " + Runs.ENDLESS).split(" "));
        Cli stopped = new Cli(status, out.toString(UTF_8), screen.toString(UTF_8)).assertStatus(1);

        assertTrue(stopped.err().startsWith("\r[") && stopped.err().endsWith("    \r"), stopped.err());
        Map<String, Object> sliced = Runs.untimed(stopped);
        assertEquals("cancelled", sliced.put("outcome", "step-limit"));
        assertEquals(result(Runs.ENDLESS + " --max-steps " + sliced.get("steps")), sliced);
    }

    @Test
    void writesAPageThatMarksTheFaults() throws IOException {
        Path page = directory.resolve("run.html");
        assertEquals(result("grid:3x3 --faults 2"), result("grid:3x3 --faults 2 --html", page));
        String html = Files.readString(page);
        assertTrue(html.contains("selfstab run --json grid:3x3 --faults 2 --html") && html.contains("2 faults"));
    }
}
