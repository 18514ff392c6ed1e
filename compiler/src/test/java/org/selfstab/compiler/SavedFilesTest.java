package org.selfstab.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Protocol;

/** Rule files on disk, the files that they include, and the bundles that traces and snapshots store. */
class SavedFilesTest {
    private static final String TEXT = """
            # Größe
            var x: 0..9
            rule Set: x != id -> x := id
            """;

    @TempDir
    Path folder;

    @Test
    void everyWayToSaveAFileGivesTheSameProtocol() throws IOException {
        String source = RuleFiles.load(write("a.rules", TEXT)).source().orElseThrow();
        for (byte[] saved : List.of(
                ("\ufeff" + TEXT.replace("\n", "\r\n")).getBytes(UTF_8),
                TEXT.replace('\n', '\r').getBytes(UTF_8),
                TEXT.strip().getBytes(UTF_16),
                ("\ufeff" + TEXT).getBytes(UTF_16LE))) {
            Path file = Files.write(folder.resolve("a.rules"), saved);
            assertEquals(source, RuleFiles.load(file).source().orElseThrow());
        }
        for (byte[] saved : List.of(
                TEXT.getBytes(ISO_8859_1),
                TEXT.replace(' ', '\t').getBytes(UTF_8),
                (TEXT.replace(' ', '\u00a0') + "\u001a").getBytes(UTF_8))) {
            assertEquals("0 1 2 3 4", run(RuleFiles.load(Files.write(folder.resolve("a.rules"), saved)), "x"));
        }
    }

    @Test
    void bytesThatAreNotTextAreNamedAsTheCause() throws IOException {
        for (byte[] saved : List.of(
                TEXT.getBytes(UTF_16LE),
                (TEXT + "var größe: bool").getBytes(ISO_8859_1),
                (TEXT + "protocol a \"Größe\"").getBytes(ISO_8859_1))) {
            assertRefused(Files.write(folder.resolve("a.rules"), saved), "UTF-8");
        }
    }

    @Test
    void aMistakeInAnIncludedFileNamesThatFile() throws IOException {
        Path part = write("parts/b.rules", "\r\n\tdef d = y");
        assertRefused(write("a.rules", TEXT + "include \"parts/b.rules\""), part + ":2:10: nothing is named y");
    }

    @Test
    void aCycleOfIncludesIsRefused() throws IOException {
        write("parts/b.rules", "include \"../a.rules\" as again");
        assertRefused(
                write("a.rules", TEXT + "include \"parts/b.rules\""), "cycle: a.rules -> parts/b.rules -> a.rules");
    }

    @Test
    void aFileThatIsIncludedTwiceCountsOnce() throws IOException {
        write("base.rules", TEXT);
        write("left.rules", "include \"base.rules\"");
        assertEquals(
                "0 1 2 3 4",
                run(RuleFiles.load(write("a.rules", "include \"left.rules\" include \"./base.rules\"")), "x"));
    }

    @Test
    void aBundleKeepsTheBuiltInFilesAsTheyWere() {
        String bundle = RuleFiles.parse("include star").source().orElseThrow();
        Protocol stored = RuleFiles.parse(bundle.replace("rule Join", "rule Spread"));
        assertEquals(
                List.of("Spread"),
                stored.program(Bounds.of(5, 2, 3)).layers().get(0).names());
    }

    @Test
    void aBundleNeedsNoOtherFileAndOpensNone() throws IOException {
        Path part = write("b.rules", "#: file c.rules\n" + TEXT);
        String bundle =
                RuleFiles.load(write("a.rules", "include \"b.rules\"")).source().orElseThrow();
        assertRefused(
                write("cut.rules", bundle.substring(0, bundle.indexOf("#: file b.rules"))),
                "the stored text has no file b.rules");
        Files.delete(part);
        assertEquals("0 1 2 3 4", run(RuleFiles.parse(bundle), "x"));
        assertEquals(bundle, RuleFiles.parse(bundle).source().orElseThrow());
    }

    @Test
    void theSampleOfVersion1Opens() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("bundle-1.rules")) {
            String bundle = new String(sample.readAllBytes(), UTF_8);
            Protocol protocol = RuleFiles.parse(bundle);
            assertEquals("sizes", protocol.name());
            assertEquals("4 1 1 1 1", run(protocol, "size"));
            assertRefused(write("a.rules", bundle.replace("rules 1", "rules 2")), "needs a later selfstab");
        }
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static void assertRefused(Path file, String cause) {
        String message =
                assertThrows(InputException.class, () -> RuleFiles.load(file)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static String run(Protocol protocol, String column) {
        try (Simulation simulation = SmallNetwork.open(protocol)) {
            simulation.run();
            return SmallNetwork.cells(simulation, column);
        }
    }
}
