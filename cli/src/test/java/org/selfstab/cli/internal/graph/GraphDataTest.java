package org.selfstab.cli.internal.graph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.cli.internal.Cli;

/** A file's weights, names and starting values reach the protocols. */
class GraphDataTest {
    private static final Path INPUTS = Path.of("../graph-io/src/test/resources/org/selfstab/graph/inputs");

    @TempDir
    Path folder;

    private static Cli paths(String file, String root) {
        return Cli.run(
                "run", INPUTS.resolve(file), "--protocol=shortest-paths", "--init=clean", "--nodes=-", "--root", root);
    }

    private static String column(Cli run, String name) {
        List<List<String>> rows =
                run.out().lines().map(line -> List.of(line.split(",", -1))).toList();
        return rows.stream()
                .skip(1)
                .map(row -> row.get(rows.get(0).indexOf(name)))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "weight-column.csv, alder, 0 2 5",
        "weight-name.graphml, 501, 0 120 200",
        "gephi-keys-from-0.json, 0, 0 5 12",
        "weight-key.graphml, 61, 0 2 5",
        "hex-weights.graphml, n0, 0 2 5",
        "text-names.graphml, Harbour, 0 2 5"
    })
    void shortestPathsGoesByTheWeights(String file, String root, String distances) {
        assertEquals(distances, column(paths(file, root), "distance"));
    }

    @Test
    void shortestPathsIsRefusedWithoutThem() {
        paths("weight-missing.net", "1").assertRefused("between '1' and '3' has no weight");
        paths("decimal-comma.csv", "Au").assertRefused("--weights km");
    }

    @Test
    void theTableOfNodesShowsTheirNames() {
        assertEquals("Harbour Market Castle", column(paths("text-names.graphml", "n0"), "name"));
    }

    @Test
    void everyInitOfSasaIsApplied() {
        Cli run = Cli.run(
                "run",
                INPUTS.resolve("sasa-two-inits.dot"),
                "--protocol=bfs-tree",
                "--init=graph",
                "--max-steps=0",
                "--nodes=-");
        assertEquals("0 2 1", column(run, "distance"));
    }

    @Test
    void helpHasASectionForReading() {
        for (String command : List.of("run", "info", "convert", "memory", "check", "campaign", "bench", "worst")) {
            String help = Cli.run(command, "--help").out();
            assertTrue(help.matches("(?s).*Reading a graph:\\s+--format=.*"), help);
        }
    }

    @Test
    void aBinaryCopyGivesTheSameDistancesAndGraph6IsRefused() {
        Path source = INPUTS.resolve("weight-column.csv");
        Cli.run("convert", source, folder.resolve("w.csr")).assertOk();
        assertEquals("0 2 5", column(paths(folder.resolve("w.csr").toString(), "alder"), "distance"));
        Cli.run("convert", source, folder.resolve("w.g6")).assertRefused("labels, weights", "--lossy");
        Cli.run("convert", source, folder.resolve("w.g6"), "--lossy").assertOk();
    }

    @ParameterizedTest
    @CsvSource({"shortest-paths, 0, '  '", "bfs-tree, 0, '  '", "shortest-paths, 2, '0 1 '", "bfs-tree, 3, 0 1 2"})
    void onlyNodesThatStillReachTheRootHaveADistance(String protocol, String crashed, String distances) {
        Cli run = Cli.run("run", "path:4", "--protocol", protocol, "--root=0", "--crash=nodes:" + crashed, "--nodes=-");
        assertEquals(distances, column(run, "distance"));
    }

    @Test
    void aParameterOfSasaIsNeverPassedOver() throws IOException {
        Path ring = Files.writeString(folder.resolve("g.dot"), "digraph { k=7; a [algo=root]; a -> b -> c -> a }");
        Cli.run("run", ring, "--protocol=dijkstra-k").assertRefused("k=7", "--set k=");
        Cli.run("run", ring, "--protocol=dijkstra-k", "--set=k=7").assertStatus(0);
        Cli.run("run", ring, "--protocol=dijkstra-k", "--set=k=n").assertStatus(0);
        Cli.run("run", ring, "--protocol=mis").assertStatus(0);
    }

    @Test
    void aRootThatSasaLeavesInDoubtMustBeNamed() throws IOException {
        Path path = Files.writeString(folder.resolve("g.dot"), "graph { node [algo=p]; a -- b; b [algo=first] }");
        Cli.run("run", path, "--protocol=bfs-tree").assertRefused("--root");
        assertEquals("1 0", column(paths(path.toString(), "b"), "distance"));
        Cli.run("run", path, "--protocol=mis").assertStatus(0);
    }

    @Test
    void namesInAnotherEncodingAreRefusedBeforeTheRunThatWouldListThem() throws IOException {
        Path file = Files.writeString(folder.resolve("g.net"), "*Vertices 2\n1 Zoë\n*Edges\n1 2\n", ISO_8859_1);
        Cli.run("run", file, "--protocol=mis").assertStatus(0);
        Cli listed = Cli.run("run", file, "--protocol=mis", "--nodes=-").assertStatus(2);
        assertEquals("", listed.out());
        assertTrue(listed.err().contains("--encoding"), listed.err());
    }
}
