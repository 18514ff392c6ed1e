package org.selfstab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.read;
import static org.selfstab.graph.Samples.written;
import static org.selfstab.graph.WeightedFilesTest.describe;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a run would read is written, or else the copy is refused. */
class LossesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"EDGE_LIST", "CSV", "DOT", "GRAPHML", "BINARY"})
    void weightsAndArrowsSurvive(GraphFormat format) {
        for (long least : new long[] {0, 1, 1L << 59}) {
            Graph weighted = Graphs.generate("er:40:30").withWeights((u, v) -> u % 5 * v + least);
            for (Graph graph : new Graph[] {weighted, weighted.withDirections((u, v) -> u > v || u % 3 == 0)}) {
                Graph again = read(Graphs.reader(), "g", written(graph, format)).graph();
                assertEquals(graph, again);
                assertEquals(describe(graph), describe(again));

                Graphs.writeLossy(graph.withShuffledPorts(1), format, folder.resolve("g"));
                assertEquals(describe(graph), describe(Graphs.load(folder.resolve("g"))));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "DOT", "GRAPHML", "BINARY"})
    void aMixOfArrowsAndPlainEdgesSurvives(GraphFormat format) {
        Graph graph = read("digraph { b -> a [weight=2]; b -> c [dir=none, weight=3] }")
                .graph();
        assertEquals(
                "a<b:2 b-c:3",
                describe(read(Graphs.reader(), "g", written(graph, format)).graph()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            graph6    | weights             | graph { 0 -- 1 [weight=2] }
            graph6    | labels              | graph { 1 -- 2 }
            graph6    | arrows              | digraph { 0 -> 1 }
            edge-list | arrows              | digraph { a -> b; b -> c [dir=none] }
            edge-list | root                | graph { a [algo=root]; a -- b }
            binary    | root                | graph { a [algo=p]; b [algo=q]; a -- b }
            binary    | parameters          | graph { k=3; a [algo=p]; a -- b }
            dot       | way round its ring  | digraph { a [algo=p]; a -> c -> b -> a }
            """)
    void whatAFormatCannotHoldIsRefusedUntilItIsGivenUp(String name, String loss, String text) {
        Graph graph = read(text).graph();
        GraphFormat format = GraphFormat.parse(name);
        Path file = folder.resolve("copy");
        assertRefused(() -> Graphs.write(graph, format, file), "the graph's " + loss, "--lossy");
        assertFalse(Files.exists(file));
        Graphs.writeLossy(graph, format, file);
        assertEquals(graph.edgeCount(), Graphs.load(file).edgeCount());
    }

    @Test
    void inputsAndPortsAreHeldByNoFormat() {
        Graph path = Graphs.generate("path:3");
        assertRefused(() -> written(path.withInput("x", new long[3]), GraphFormat.BINARY), "inputs");
        assertRefused(() -> written(path.withShuffledPorts(1), GraphFormat.BINARY), "order of ports");
    }

    @ParameterizedTest
    @EnumSource(names = {"EDGE_LIST", "CSV", "DOT", "GRAPHML", "GRAPH6", "BINARY"})
    void weightsInDoubtMustBeSettledFirst(GraphFormat format) {
        byte[] text = "0 1 5\n1 2 7\n".getBytes(UTF_8);
        assertRefused(() -> written(read(Graphs.reader(), "g", text).graph(), format), "--weights none");
        Graph hops = read(Samples.reader("--weights none"), "g", text).graph();
        assertEquals(
                "0-1:1 1-2:1",
                describe(read(Graphs.reader(), "g", written(hops, format)).graph()));
    }

    @Test
    void aListThatWasWrittenWithoutArrowsGivesNone() {
        byte[] copy = written(read("2 1\n").graph(), GraphFormat.EDGE_LIST);
        assertRefused(() -> read(Samples.reader("--directed"), "g", copy), "without arrows");
    }
}
