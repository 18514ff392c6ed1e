package org.selfstab.cli.internal.graph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.cli.internal.Cli;
import org.selfstab.cli.internal.terminal.ExitStatus;

class InfoCommandTest {
    private static final String UNTIDY = "# a triangle, an edge and a loop\n1 2\n2 1\n2 3\n3 1\n\n7 8\n9 9\n";

    @TempDir
    Path folder;

    @Test
    void jsonCountsWhatWasKeptAndWhatWasNot() throws IOException {
        Map<String, Object> info =
                Cli.run("info", file(UNTIDY), "--json").assertOk().json();

        assertEquals(List.of(6L, 4L, 2L, 3L), values(info, "nodes", "edges", "maxDegree", "components"));
        assertEquals(
                List.of(1L, 3L, 3L), values(info, "isolatedNodes", "largestComponentNodes", "largestComponentEdges"));
        assertEquals(List.of(2L, 1L, 1L, 0L), values(info, "skippedLines", "mergedEdges", "selfLoops", "droppedNodes"));
        assertEquals("edge-list", info.get("format"));
        assertInstanceOf(Double.class, info.get("loadSeconds"));
    }

    @Test
    void optionsForWeightsRootsAndPortsReachTheReader() throws IOException {
        Path table = file("a,b,tie\n1,2,0.5\n2,3,0\n");
        Map<String, Object> info = Cli.run(
                        "info",
                        table,
                        "--json",
                        "--weights=tie",
                        "--weight-scale=10",
                        "--drop-zeros",
                        "--directed",
                        "--root=3",
                        "--ports=shuffled")
                .assertOk()
                .json();

        assertEquals(List.of(3L, 1L, 0L), values(info, "nodes", "edges", "selfLoops"));
        assertTrue(
                Cli.run("info", table, "--weights=tie", "--no-drop-zeros").err().contains("--weight-scale"));
        assertTrue(Cli.run("info", "ring:5", "--root=9").err().contains("which is no node"));
        assertTrue(Cli.run("info", table, "--ports=any").err().contains("labels or shuffled"));
    }

    @Test
    void summarySaysWhatWasSkippedMergedAndDropped() throws IOException {
        String summary =
                Cli.run("info", file(UNTIDY), "--largest-component").assertOk().out();

        assertTrue(summary.contains("""
                nodes       3
                edges       3
                degree      at most 2, mean 2.00
                components  1
                skipped     2 lines (blank, comment or heading)
                merged      1 repeated or reversed edge
                dropped     1 self-loop
                dropped     3 nodes and 1 edge outside the largest component
                """), summary);
    }

    @Test
    void readsCompressedStandardInput() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(UNTIDY.getBytes(UTF_8));
        }
        Cli info = Cli.runWithInput(packed.toByteArray(), "info", "-", "--json");

        assertEquals(List.of(6L, 4L), values(info.assertOk().json(), "nodes", "edges"));
    }

    @Test
    void warningsGoToStandardErrorAndIntoTheJson() throws IOException {
        Path western = Files.writeString(folder.resolve("g.net"), "*Vertices 2\n1 Zoë\n*Edges\n", ISO_8859_1);
        Cli info = Cli.run("info", western, "--json").assertStatus(ExitStatus.OK);

        assertTrue(info.err().startsWith("selfstab: warning: ") && info.err().contains("--encoding"), info.err());
        assertEquals(1, ((List<?>) info.json().get("warnings")).size());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3 2/0 1/1 2            | --skip-lines 1       | 3 | 2",
                "3 2/0 1/1 2            | --no-header          | 4 | 3",
                "x y/a b/b c            | --header             | 3 | 2",
                "n,x,y/9,a,b/9,b,c      | --columns x,y        | 3 | 2",
                "9,a,b/9,b,c            | --columns 3,2        | 3 | 2",
                "a:b/b:c                | --separator :        | 3 | 2",
                "a,1 b,1/b,1 c,1        | --separator space    | 3 | 2",
                "#a #b/#b c             | --comments none      | 3 | 2",
                "1 NA/NA 2.0            | --text-labels        | 3 | 2",
                "2 1/2/1                | --format metis       | 2 | 1",
                "4 4/2 4/1 3/2 4/1 3    | --format edges --no-header | 4 | 2",
            })
    void optionsSettleHowAFileIsRead(String lines, String options, long nodes, long edges) throws IOException {
        Object[] args = Stream.concat(
                        Stream.of("info", "--json", file(lines.replace('/', '\n'))), Stream.of(options.split(" ", -1)))
                .toArray();

        assertEquals(List.of(nodes, edges), values(Cli.run(args).assertOk().json(), "nodes", "edges"));
    }

    @Test
    void badFilesAreRefusedWithTheCauseAndTheLine() throws IOException {
        Cli.run("info", folder.resolve("absent.txt")).assertRefused("absent.txt", "no such file");
        Cli.run("info", folder).assertRefused("is a directory");
        Cli.run("info", file("")).assertRefused("is empty");
        Cli.run("info", file("1 2\n2 3\n4\n")).assertRefused("graph.txt", "line 3 has 1 field");
        Cli.run("info", "rign:5").assertRefused("unknown generator", "ring:N");
    }

    @Test
    void badOptionsAreRefused() {
        Cli.run("info", "ring:5", "--format", "gexf").assertRefused("unknown format 'gexf'", "edge-list");
        Cli.run("info", "ring:5", "--columns", "1").assertRefused("--columns takes two");
        Cli.run("info", "ring:5", "--columns", "2,2").assertRefused("two different columns");
        Cli.run("info", "ring:5", "--separator", "::").assertRefused("--separator takes one character");
        Cli.run("info", "ring:5", "--skip-lines=-1").assertRefused("--skip-lines takes a number from 0");
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("graph.txt"), text);
    }

    private static List<Object> values(Map<String, Object> json, String... keys) {
        return Stream.of(keys).map(json::get).toList();
    }
}
