package org.selfstab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.compress;
import static org.selfstab.graph.Samples.describe;
import static org.selfstab.graph.Samples.read;
import static org.selfstab.graph.Samples.written;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    private static final List<String> COMPRESSIONS = List.of("none", "gzip", "bzip2", "xz", "zstd");
    private static final List<String> LABEL_PIECES = List.of(
            "a",
            "A",
            "'",
            "target",
            "node",
            "source",
            "graph",
            "NA",
            "0",
            "7",
            "1.0",
            "99999999999999999999",
            "-",
            "+",
            "=",
            " ",
            "\t",
            "\n",
            "\r",
            ",",
            ";",
            "\"",
            "\\",
            "#",
            "%",
            "//",
            "<",
            "&",
            "(",
            ")",
            "{",
            ":",
            "`",
            "é",
            "e\u0301",
            "𝒳",
            "\ufeff",
            "\u001a",
            "#N/A");

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"GRAPH6", "SPARSE6", "LIGRA", "INET", "INCIDENCE_MATRIX"})
    void everyFormatUnderEveryCompressionIsDetectedAndGivesTheSameGraph(GraphFormat format) throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Graph graph = Spellings.randomGraph(random);
            byte[] file = compress(COMPRESSIONS.get(seed % 5), Spellings.of(graph, format, random));
            LoadedGraph loaded = read(Graphs.reader(), "seed " + seed, file);

            assertEquals(graph, loaded.graph(), "seed " + seed);
            assertEquals(format, loaded.format().orElseThrow(), "seed " + seed);
            assertEquals(List.of(), loaded.warnings());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EDGE_LIST", "CSV", "DOT", "BINARY"})
    void anyLabelSurvives(GraphFormat format) {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed);
            GraphBuilder builder = Graphs.builder().addNode(awkwardLabel(random));
            for (int edge = random.nextInt(6); edge > 0; edge--) {
                builder.addEdge(awkwardLabel(random), awkwardLabel(random));
            }
            Graph graph = builder.build();
            byte[] file = written(graph, format);

            assertEquals(graph, read(Graphs.reader(), "seed " + seed, file).graph(), () -> new String(file, UTF_8));
        }
    }

    private static String awkwardLabel(Random random) {
        StringBuilder label = new StringBuilder();
        for (int piece = random.nextInt(3); piece >= 0; piece--) {
            label.append(LABEL_PIECES.get(random.nextInt(LABEL_PIECES.size())));
        }
        // A byte-order mark that starts a line is never data.
        return label.toString().replaceAll("(?<=[\r\n])\ufeff+", "");
    }

    @ParameterizedTest
    @CsvSource({"g.txt.gz,gzip", "g.csv.bz2,bzip2", "g.dot.xz,xz", "g.csr.zst,zstd"})
    void aFileIsCompressedAsItsNameAsks(String name, String compression, @TempDir Path folder) {
        Graph graph = Graphs.generate("ba:200:2");
        Graphs.write(graph, folder.resolve(name));
        LoadedGraph loaded = Graphs.reader().read(folder.resolve(name));

        assertEquals(graph, loaded.graph());
        assertEquals("compressed with " + compression, loaded.notes().get(0));
    }

    @Test
    void aGzipHeaderMayHaveEveryOptionalPartAndItsTrailerIsChecked() throws IOException {
        Graph graph = Graphs.generate("er:9000:40000");
        byte[] plain = compress("gzip", written(graph, GraphFormat.EDGE_LIST));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(plain, 0, 10);
        out.write("\4\0xz\0\0name\0comment\0??".getBytes(UTF_8));
        out.write(plain, 10, plain.length - 10);
        out.write(plain);
        byte[] full = out.toByteArray();
        full[3] = 0x1f;

        assertEquals(graph, read(Graphs.reader(), "g", full).graph());
        full[full.length - 1]++;
        assertRefused(() -> read(Graphs.reader(), "g", full), "gzip data is damaged");
        full[full.length - 5]++;
        assertRefused(() -> read(Graphs.reader(), "g", full), "CRC32");
    }

    /** At the seam the stream has nothing available, like a pipe whose writer has paused. */
    @ParameterizedTest
    @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
    void everyMemberOfACompressedStreamIsRead(String compression) throws IOException {
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(compress(compression, "1 2\n2".getBytes(UTF_8))),
                new ByteArrayInputStream(compress(compression, " 3\n3 1\n".getBytes(UTF_8))));

        assertEquals(
                "1-2 1-3 2-3", describe(Graphs.reader().read(members, "pipe").graph()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
    void compressedDataThatIsCutShortNeverGivesPartOfAGraph(String compression) throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(compress(compression, written(Graphs.generate("ring:300"), GraphFormat.EDGE_LIST)));
        int seam = members.size();
        members.write(compress(compression, "1 5\n2 9\n".getBytes(UTF_8)));

        for (int length = 12; length < members.size(); length += length < seam - 30 ? 29 : 1) {
            byte[] cut = Arrays.copyOf(members.toByteArray(), length);
            if (length != seam) {
                assertRefused(
                        () -> read(Graphs.reader(), "cut at " + cut.length, cut), "the " + compression + " data is");
            }
        }
    }
}
