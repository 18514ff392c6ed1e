package org.selfstab.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.check.Checker;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;

class RuleFileTraceTest {
    private static final Path SAMPLE = Path.of("src/test/resources/org/selfstab/trace/version-3.trace");

    @Test
    void theStoredSampleIsConfirmedAndWrittenAgain() throws IOException {
        Trace trace = Trace.read(SAMPLE, Protocols::named);
        assertEquals(Optional.of(Violation.OUT_OF_DOMAIN), trace.violation());
        assertEquals(Files.readString(SAMPLE), trace.text());
    }

    @Test
    void aReplayFollowsTheTextThatItsTraceCarries() throws IOException {
        Trace mended = Trace.parse(Files.readString(SAMPLE).replace("0..top", "0..top + 1"), Protocols::named);
        String message = assertThrows(InputException.class, mended::confirm).getMessage();
        assertTrue(message.contains("stays within the domains"), message);
    }

    @Test
    void aTraceOutlivesItsRuleFiles(@TempDir Path folder) throws IOException {
        Path part = Files.writeString(folder.resolve("part.rules"), "include classic-le # a \"built-in\"\r\n\r\n");
        Path main = Files.writeString(
                folder.resolve("mine.rules"), "protocol mis\ninclude \"part.rules\"\ndrop rule Reset");
        Protocol mine = Protocols.load(main);
        Path file = folder.resolve("found.trace");
        Checker.of(Graphs.generate("path:2"), mine).run().trace().orElseThrow().write(file);
        Files.delete(part);
        Files.delete(main);
        Trace trace = Trace.read(file, Protocols::named);
        trace.confirm();
        assertEquals(mine.source(), trace.protocol().source());
        assertEquals(Optional.of(Violation.DEADLOCK), trace.violation());
    }
}
