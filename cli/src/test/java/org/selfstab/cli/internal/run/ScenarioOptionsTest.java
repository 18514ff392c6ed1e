package org.selfstab.cli.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.cli.internal.Cli;

class ScenarioOptionsTest {
    @TempDir
    Path folder;

    @Test
    void anotherNodeLeadsOnceTheLeaderHasCrashed() {
        Map<String, Object> after = Runs.result("grid:4x4 --crash leader");
        assertNotEquals(Runs.result("grid:4x4").get("leader"), after.get("leader"));
        assertEquals("15 1", after.get("nodes") + " " + after.get("leaderCount"));
    }

    @Test
    void initGraphStartsFromASasaFile() throws IOException {
        Path file = Files.writeString(folder.resolve("ring.dot"), """
                digraph { k=5  node [algo="p.ml"]
                  a [init="{v=1}"]  b [algo="root.ml" init="{v=2}"]  c [init="{v=0}"]  a -> c -> b -> a }
                """);
        Cli start = Runs.run("--protocol dijkstra-k --set k=5 --init graph --max-steps 0 --nodes -", file);
        assertEquals(
                List.of("a,0,1,false,true", "b,1,2,true,false", "c,2,0,false,true"),
                start.out().lines().skip(1).toList());
        Runs.run("--protocol dijkstra-k --init graph", file).assertRefused("--set k=");
        Runs.run("ring:3 --init graph").assertRefused("as it has none");
    }

    @Test
    void aFileOfOneEventEqualsItsOption() throws IOException {
        Path file = Files.writeString(folder.resolve("events"), "# once\nstable faults 4\n");
        assertEquals(Runs.result("grid:4x4 --faults 4"), Runs.result("grid:4x4 --scenario", file));
        assertEquals(Runs.result("grid:4x4 --faults 4"), Runs.result("grid:4x4 --faults 25%"));
    }

    @Test
    void lastingDisturbancesAreTracedAndDrawn() {
        Path trace = folder.resolve("run.trace");
        String words = "grid:3x3 --protocol classic-le --byzantine 1 --fault-every 9 --after 40 --trace";
        Map<String, Object> json = Runs.result(words, trace, "--html", folder.resolve("run.html"));
        assertTrue(
                json.get("availability") instanceof Number && json.get("containment") instanceof Map, json.toString());
        Cli.run("replay", trace).assertOk();
    }

    @Test
    void aRunCanStartFromTheNetworkThatATraceEndsWith() {
        Path trace = folder.resolve("run.trace");
        Map<String, Object> first = Runs.result("grid:3x3 --protocol classic-le --crash leader --cut 1 --trace", trace);
        Map<String, Object> again = Runs.result("--init", trace + "@last");
        for (String key : List.of("nodes", "edges", "leader")) {
            assertEquals(first.get(key), again.get(key), key);
        }
        assertEquals("0", again.get("steps").toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--crash 9|at most 8", "--crash nodes:x|no node", "--cut 10|at most 9", "--link 28|at most 27",
                "--cut edges:1,3|no edge joins", "--faults 101%|at most 100%", "--byzantine 1|for ever",
                        "--crash all|crash takes",
                "--protocol bfs-tree --faults leader|elects no leader", "--protocol dijkstra-k --cut 1|cannot happen"
            })
    void badEventsAreRefusedBeforeTheRun(String options, String cause) {
        Runs.run("ring:9 " + options).assertRefused(cause);
    }

    @Test
    void aCampaignSweepsEventsAndKeepsItsRows() throws IOException {
        String words = "campaign --graphs grid:3x3 --protocols classic-le --crash 0,leader --faults 0,20%"
                + " --ports labels,shuffled --after 3 --out";
        Cli.run(Stream.concat(Stream.of(words.split(" ")), Stream.of(folder)).toArray())
                .assertOk();
        List<String> rows = Files.readAllLines(folder.resolve("runs.csv"));
        Object hash = Runs.result("grid:3x3 --protocol classic-le --crash leader --faults 20%")
                .get("stateHash");
        assertEquals(9, rows.size());
        assertTrue(
                rows.stream().anyMatch(row -> row.contains("20%,leader,3,labels,") && row.contains(hash.toString())),
                rows.toString());
        Cli.run(Stream.concat(Stream.of(words.split(" ")), Stream.of(folder)).toArray())
                .assertStatus(0);
        assertEquals(rows, Files.readAllLines(folder.resolve("runs.csv")));
    }

    @Test
    void noFaultsAreRepeatedIfNoneAreAskedFor() {
        assertEquals(Runs.result("ring:9"), Runs.result("ring:9 --faults 0 --fault-every 5 --max-steps 9999"));
    }

    @Test
    void aLabelMayLookLikeAComment() throws IOException {
        Path graph = Files.writeString(folder.resolve("g.dot"), "graph { a -- \"a #1\" -- b -- a }");
        Cli left = Runs.run("--protocol classic-le --nodes -", graph, "--crash", "nodes:a #1");
        assertEquals(
                List.of("node", "a", "b"),
                left.out().lines().map(row -> row.split(",", 2)[0]).toList());
    }
}
