package org.selfstab.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.describe;
import static org.selfstab.graph.Samples.read;
import static org.selfstab.graph.Samples.written;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryFormatTest {
    private static final int VERSION_OFFSET = 8;
    private static final int HEADER_BYTES = 36;

    /** Every later release must read these files. */
    @ParameterizedTest
    @CsvSource({
        "range.csr, 1-2 2-3 4",
        "numbers.csr, -5-7 7-9007199254740993 8",
        "text.csr, 7-Zoë Zoë-a b c",
    })
    void theSamplesOfEveryVersionOpenAndTheLastAreWhatThisReleaseWrites(String name, String expected)
            throws IOException {
        Graph graph = load(sample("v1-" + name));

        assertEquals(expected, describe(graph));
        assertEquals(graph, load(sample("v2-" + name)));
        assertEquals(graph, load(sample("v3-" + name)));
        assertArrayEquals(sample("v3-" + name), written(graph, GraphFormat.BINARY));
    }

    @Test
    void theSampleWithAttributesKeepsThem() throws IOException {
        Graph graph = load(sample("v3-attributes.csr"));
        assertEquals("a>b:5 a<>c:70000 b>c:0", WeightedFilesTest.describe(graph));
        assertEquals(
                List.of(1, true),
                List.of(graph.attributes().root(), graph.attributes().isOriented()));
        assertArrayEquals(sample("v3-attributes.csr"), written(graph, GraphFormat.BINARY));
        Graph hops = read(Samples.reader("--weights none"), "g", sample("v3-attributes.csr"))
                .graph();
        assertEquals("a>b:1 a<>c:1 b>c:1", WeightedFilesTest.describe(hops));
    }

    @Test
    void aLoadedGraphOutlivesWhateverIsDoneToItsFile(@TempDir Path folder) throws IOException {
        Graph graph = Graphs.generate("ba:3000:3");
        Path file = folder.resolve("g.csr");
        Graphs.write(graph, file);
        Graph loaded = Graphs.load(file);
        Files.write(file, new byte[0]);
        assertEquals(graph, loaded);
    }

    @Test
    void arraysLongerThanABufferSurvive() {
        GraphBuilder builder = Graphs.builder();
        for (long node = 0; node < 70_000; node++) {
            builder.addEdge(node << 33, (node / 2) << 33);
        }
        Graph graph = builder.build();

        assertEquals(graph, load(written(graph, GraphFormat.BINARY)));
    }

    @ParameterizedTest
    @CsvSource({"v1-text.csr", "v2-text.csr", "v3-attributes.csr"})
    void everyChangedBitAndEveryCutIsRefused(String name) throws IOException {
        byte[] whole = sample(name);
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] changed = whole.clone();
            changed[bit / 8] ^= (byte) (1 << bit % 8);
            assertRefused(() -> load(changed), "g.csr");
        }
        for (int length = VERSION_OFFSET; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertRefused(() -> load(cut), "binary graph is");
        }
        assertRefused(() -> load(Arrays.copyOf(whole, whole.length + 1)), "more data follows");
    }

    @Test
    void aLaterVersionIsNamed() throws IOException {
        byte[] later = sample("v1-range.csr");
        later[VERSION_OFFSET] = 4;

        assertRefused(() -> load(later), "version 4", "later release");
    }

    @Test
    void aRightChecksumDoesNotExcuseAOneWayEdge() throws IOException {
        byte[] file = sample("v1-range.csr");
        ByteBuffer fields = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        fields.putInt(HEADER_BYTES + 5 * Integer.BYTES, 3);
        CRC32C checksum = new CRC32C();
        checksum.update(file, 0, file.length - Integer.BYTES);
        fields.putInt(file.length - Integer.BYTES, (int) checksum.getValue());

        assertRefused(() -> load(file), "not those of a simple undirected graph");
    }

    private static Graph load(byte[] file) {
        return read(Graphs.reader(), "g.csr", file).graph();
    }

    private static byte[] sample(String name) throws IOException {
        try (InputStream in = BinaryFormatTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
