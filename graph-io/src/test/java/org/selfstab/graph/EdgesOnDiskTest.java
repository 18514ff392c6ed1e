package org.selfstab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.read.Loader;
import org.selfstab.internal.io.Findings;

class EdgesOnDiskTest {
    /** Room for one chunk of pairs, so that a file of this many rows moves to the disk midway. */
    private static final int HELD_BYTES = 1 << 18;

    private static final int ROWS = 70_000;

    /** In a row, A and B stand for numbers from 1 to 3000. They repeat and make loops. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "g.txt     |                          | A B         |",
                "g.txt.gz  |                          | A00000 B    |",
                "g.csv     | source,target            | A,-B        |",
                "g.csv     | source,target            | A.0,B       |",
                "g.csv     | source,target            | nA,nB       |",
                "g.konect  | % bip                    | A B         |",
                "g.adjlist |                          | A B xA      |",
                "g.gr      | p sp 3001 70000          | a A B 1     |",
                "g.mtx     | 3000 3000 70000          | A B         |",
                "g.mtx     | 3000 3002 70000          | A B         |",
                "g.dot     | graph {                  | A -- {B xA} | }",
            })
    void edgesThatWaitOnDiskGiveTheSameGraph(String name, String first, String row, String last) throws IOException {
        Random random = new Random(1);
        String rows = IntStream.range(0, ROWS)
                .mapToObj(
                        i -> row.replace("A", "" + random.nextInt(1, 3001)).replace("B", "" + random.nextInt(1, 3001)))
                .collect(Collectors.joining("\n", first == null ? "" : first + "\n", "\n"));
        byte[] text = (rows + Objects.toString(last, "")).getBytes(UTF_8);

        byte[] content = Samples.compress(name.endsWith("gz") ? "gzip" : "none", text);
        Findings held = new Findings(name);
        Findings stored = new Findings(name);
        assertEquals(load(content, Long.MAX_VALUE, held), load(content, HELD_BYTES, stored));
        assertEquals(account(held), account(stored));
        assertEquals(held.notes().size() + 1, stored.notes().size());
        assertTrue(stored.notes().contains("the edges waited in a temporary file, to save memory"));
    }

    private static List<Object> account(Findings findings) {
        return List.of(findings.edgeRecords, findings.selfLoops, findings.skippedLines, findings.warnings());
    }

    /** From a stream, which could not be read twice. */
    private static Graph load(byte[] content, long heldBytes, Findings findings) {
        ReadSettings settings = new ReadSettings();
        settings.maxHeldBytes = heldBytes;
        return Loader.load(new ByteArrayInputStream(content), null, settings, findings, false)
                .get(0);
    }
}
