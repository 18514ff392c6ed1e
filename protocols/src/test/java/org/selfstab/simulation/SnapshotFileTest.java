package org.selfstab.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.selfstab.engine.Fixtures.assertRefused;
import static org.selfstab.engine.Fixtures.coins;
import static org.selfstab.engine.Fixtures.countdown;
import static org.selfstab.engine.Fixtures.ending;
import static org.selfstab.simulation.Elections.fullElection;

import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Snapshot;
import org.selfstab.engine.internal.run.CodeDigest;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Chooser;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.scheduler.Step;

class SnapshotFileTest {
    private static final Graph GRAPH = Graphs.generate("grid:5x4");
    private static final Protocol FLOOD = Protocols.named("max-flood");

    @TempDir
    Path folder;

    private Path file;

    /** The run of the committed sample, which was saved in the middle of its recovery. */
    private static Simulation.Builder sampleRun() {
        return Simulation.of(GRAPH, FLOOD)
                .identifiers(Identifiers.wide(GRAPH, 70, 3))
                .scheduler(Schedulers.named("round-robin+patience:12"))
                .seed(3)
                .scenario(Scenario.of("stable faults 2"));
    }

    @BeforeEach
    void copySample() throws IOException {
        file = folder.resolve("run.snapshot");
        try (InputStream sample = SnapshotFileTest.class.getResourceAsStream("version-1.snapshot")) {
            Files.copy(sample, file);
        }
    }

    private void assertCannotResume(String reason, Simulation.Builder builder) {
        assertRefused(reason, () -> builder.resume(Snapshot.open(file)));
    }

    private void saveStart(Simulation.Builder builder) {
        try (Simulation simulation = builder.open()) {
            simulation.save(file);
        }
    }

    @Test
    void versionOneStillResumes() {
        Snapshot snapshot = Snapshot.open(file);
        assertEquals(
                List.of("max-flood", Map.of(), "round-robin+patience:12", 3L, "stable faults 2", 67L),
                List.of(
                        snapshot.protocol(),
                        snapshot.protocolOptions(),
                        snapshot.scheduler(),
                        snapshot.seed(),
                        snapshot.scenario().toString(),
                        snapshot.steps()));
        try (Simulation resumed = Simulation.of(GRAPH, FLOOD).resume(snapshot);
                Simulation unbroken = sampleRun().open()) {
            assertFalse(resumed.run(Limits.none().maxSteps(0))
                    .recovery()
                    .orElseThrow()
                    .recovered());
            assertEquals(ending(unbroken), ending(resumed));
        }
    }

    @Test
    void everyChangedByteAndEveryCutIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int at = 1; at < whole.length; at++) {
            String reason = at < 8 ? "not a selfstab snapshot" : "damaged or truncated";
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % 8);
            Files.write(file, changed);
            assertRefused(reason, () -> Snapshot.open(file));
            Files.write(file, Arrays.copyOf(whole, at));
            assertRefused(reason, () -> Snapshot.open(file));
        }
        Files.write(file, Arrays.copyOf(whole, whole.length + 1));
        assertRefused("damaged", () -> Snapshot.open(file));
    }

    @Test
    void otherFilesAreRefused() throws IOException {
        assertRefused("no such file", () -> Snapshot.open(folder.resolve("absent")));
        assertRefused("is a directory", () -> Snapshot.open(folder));
        assertRefused("empty", () -> Snapshot.open(Files.createFile(folder.resolve("blank"))));
        byte[] newer = Files.readAllBytes(file);
        newer[11] = 4;
        writeWithChecksum(newer);
        assertRefused("format version 4, and this release reads versions 1 to 3", () -> Snapshot.open(file));
    }

    @Test
    void nonsenseUnderARightChecksumLoadsOrGivesOurOwnError() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        int outsideDomain = 0;
        for (int at = 0; at < whole.length - 4; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) 0xff;
            writeWithChecksum(changed);
            try {
                Simulation.of(GRAPH, FLOOD)
                        .threads(1)
                        .resume(Snapshot.open(file))
                        .close();
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().contains(file.toString()), refusal.getMessage());
                outsideDomain += refusal.getMessage().contains("outside its domain") ? 1 : 0;
            }
        }
        assertTrue(outsideDomain > 0);
    }

    @Test
    void noSuchNonsenseReachesAMessageOrARule() throws IOException {
        List<String> refusals = new ArrayList<>();
        for (Protocol protocol : List.of(fullElection(), Protocols.named("matching"))) {
            saveStart(Simulation.of(GRAPH, protocol));
            byte[] whole = Files.readAllBytes(file);
            for (int at = 0; at < 2 * Math.min(200, whole.length); at++) {
                byte[] changed = whole.clone();
                changed[at / 2] = (byte) (at % 2 == 0 ? '\n' : 0x92);
                writeWithChecksum(changed);
                try {
                    Snapshot snapshot = Snapshot.open(file);
                    Simulation.Builder saved =
                            Simulation.of(GRAPH, snapshot.configure(Protocols.named(snapshot.protocol())));
                    saved.threads(1).resume(snapshot).close();
                } catch (InputException refusal) {
                    refusals.add(refusal.getMessage());
                }
            }
        }
        refusals.forEach(refusal -> assertFalse(refusal.contains("\n"), refusal));
        for (String cause : List.of("names no protocol", "depth-bits must be", "at a node of degree", "is negative")) {
            assertTrue(refusals.stream().anyMatch(refusal -> refusal.contains(cause)), cause);
        }
    }

    @Test
    void aClockThatCouldNeverReachALimitIsRefused() throws IOException {
        long idle = 0x123456789aL;
        try (Simulation simulation = Simulation.of(GRAPH, FLOOD)
                .scenario(Scenario.of(2 * idle + " faults 1"))
                .open()) {
            simulation.run(Limits.none().maxSteps(idle));
            idle -= simulation.steps();
            simulation.save(file);
        }
        ByteBuffer whole = ByteBuffer.wrap(Files.readAllBytes(file));
        int at = 0;
        while (whole.getLong(at) != idle) {
            at++;
        }
        writeWithChecksum(whole.putLong(at, Long.MIN_VALUE).array());
        assertCannotResume("is negative", Simulation.of(GRAPH, FLOOD));
        writeWithChecksum(whole.putLong(at, Long.MAX_VALUE).array());
        assertCannotResume("does not fit", Simulation.of(GRAPH, FLOOD));
    }

    private void writeWithChecksum(byte[] bytes) throws IOException {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - 4, (int) checksum.getValue());
        Files.write(file, bytes);
    }

    @Test
    void anotherRunsSnapshotIsRefusedWithTheReason() {
        assertCannotResume(
                "another graph, with 20 nodes and 31 edges; this one has 20 and 20",
                Simulation.of(Graphs.generate("ring:20"), FLOOD));
        assertCannotResume("another graph, of the same size", Simulation.of(Graphs.generate("grid:4x5"), FLOOD));
        assertCannotResume(
                "the protocol max-flood, not c-le",
                Simulation.of(GRAPH, Snapshot.open(file).configure(fullElection())));
        assertCannotResume("other identifiers", sampleRun().identifiers(Identifiers.labels(GRAPH)));
        assertCannotResume(
                "the scheduler round-robin+patience:12, not round-robin",
                sampleRun().scheduler(Schedulers.roundRobin()));
        assertCannotResume("the seed 3, not 1", sampleRun().seed(1));
        assertCannotResume(
                "other events had begun, from [stable faults 2]", sampleRun().scenario(Scenario.of("stable faults 5")));
    }

    @Test
    void theProtocolsOptionsAreRecordedAndChecked() {
        saveStart(Simulation.of(GRAPH, fullElection()));
        assertCannotResume(
                "{depth-bits=full}, not {depth-bits=2}",
                Simulation.of(GRAPH, fullElection().with("depth-bits", "2")));
        assertEquals(
                fullElection().options(),
                Snapshot.open(file).configure(Protocols.named("c-le")).options());
    }

    @Test
    void aProtocolThatHasBeenRewrittenIsRefused() {
        saveStart(Simulation.of(GRAPH, countdown(5)));
        assertCannotResume("another version of the protocol countdown", Simulation.of(GRAPH, countdown(6)));
    }

    @Test
    void aSchedulerWithoutANameMustBeGivenAgain() {
        Simulation.Builder scripted = Simulation.of(GRAPH, coins()).scheduler(Schedulers.scripted(new int[] {7}));
        saveStart(scripted);
        assertCannotResume("saved under the scheduler scripted:", Simulation.of(GRAPH, coins()));
        try (Simulation resumed = scripted.resume(Snapshot.open(file))) {
            assertEquals(1, resumed.run(Limits.none().maxSteps(1)).moves());
        }
    }

    @Test
    void aFileThatIsReplacedAfterOpeningIsRefused() {
        Snapshot snapshot = Snapshot.open(file);
        saveStart(sampleRun());
        assertRefused("has changed since it was opened", () -> sampleRun().resume(snapshot));
    }

    @Test
    void aSaveThatFailsLeavesTheEarlierSnapshotWhole() throws IOException {
        byte[] before = Files.readAllBytes(file);
        Scheduler failing = new Saving(out -> {
            out.write(new byte[1 << 20]);
            throw new IOException("No space left on device");
        });
        assertRefused(
                "No space left on device",
                () -> saveStart(Simulation.of(GRAPH, FLOOD).scheduler(failing)));
        assertArrayEquals(before, Files.readAllBytes(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void aChooserMustReadBackWhatItSaved() {
        Simulation.Builder builder = Simulation.of(GRAPH, FLOOD).scheduler(new Saving(out -> out.writeByte(1)));
        saveStart(builder);
        assertCannotResume("the scheduler saving did not read back exactly what it had saved", builder);
    }

    private interface Writing {
        void to(DataOutput out) throws IOException;
    }

    private record Saving(Writing writing) implements Scheduler, Chooser {
        @Override
        public String name() {
            return "saving";
        }

        @Override
        public Chooser start(Graph graph, long seed) {
            return this;
        }

        @Override
        public void choose(Step step) {
            step.pick(step.enabled(0));
        }

        @Override
        public void save(DataOutput out) throws IOException {
            writing.to(out);
        }
    }

    @Test
    void versionThreeStillResumes() throws IOException {
        try (InputStream sample = SnapshotFileTest.class.getResourceAsStream("version-3.snapshot")) {
            Files.write(file, sample.readAllBytes());
        }
        try (Simulation resumed = Simulation.of(GRAPH, FLOOD).resume(Snapshot.open(file));
                Simulation unbroken = sampleRun().open()) {
            assertEquals(67, resumed.steps());
            assertEquals(ending(unbroken), ending(resumed));
        }
    }

    @Test
    void noBuiltInHasADigestThatALaterReleaseWouldChange() {
        Protocols.all().forEach(protocol -> assertEquals("", CodeDigest.of(protocol), protocol.name()));
        Schedulers.all().forEach(scheduler -> assertEquals("", CodeDigest.of(scheduler), scheduler.name()));
    }

    @Test
    void aRuleFilesTextIsStoredAndMustNotChange() {
        String text = "# règle\n".repeat(20_000);
        saveStart(Simulation.of(GRAPH, new Sourced(text)));
        assertEquals(Optional.of(text), Snapshot.open(file).protocolSource());
        Simulation.of(GRAPH, new Sourced(text)).resume(Snapshot.open(file)).close();
        assertCannotResume("code of the protocol sourced has changed", Simulation.of(GRAPH, new Sourced("other")));
    }

    private record Sourced(String text) implements Protocol {
        @Override
        public String name() {
            return "sourced";
        }

        @Override
        public Program program(Bounds bounds) {
            return FLOOD.program(bounds);
        }

        @Override
        public Optional<String> source() {
            return Optional.of(text);
        }
    }
}
