package org.selfstab.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.cli.internal.ChildCli;
import org.selfstab.cli.internal.Cli;
import org.selfstab.cli.internal.Main;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Terminal;

class CheckAndReplayTest {
    @TempDir
    Path folder;

    /** Runs a command line in which FILE stands for a file in the test's folder. */
    private Cli run(String line) {
        return Cli.run(Arrays.stream(line.split(" "))
                .map(word -> word.replace("FILE", file().toString()))
                .toArray());
    }

    private Path file() {
        return folder.resolve("found.trace");
    }

    private static List<Object> values(Cli result, String... keys) {
        Map<String, Object> json = result.json();
        assertTrue(json.keySet().containsAll(List.of(keys)), json::toString);
        return Arrays.stream(keys).map(json::get).toList();
    }

    @Test
    void replayShowsOnlyTheFieldsThatARegisterHas(@TempDir Path folder) {
        Path file = folder.resolve("lean.trace");
        Cli.run("run", "ring:40", "--protocol", "lean-le", "--max-steps", 0, "--trace", file);
        List<String> registers = Cli.run("replay", file)
                .assertOk()
                .out()
                .lines()
                .filter(line -> line.contains(" state="))
                .toList();
        assertEquals(40, registers.size());
        assertTrue(registers.stream().anyMatch(line -> line.contains(" state=coloring ")));
        for (String line : registers) {
            assertEquals(line.contains(" state=coloring "), line.contains(" conflict="), line);
            assertEquals(line.contains(" state=coloring "), !line.contains(" parent="), line);
        }
    }

    @Test
    void aCheckThatHoldsGivesTheWorstCaseAndARunThatAttainsIt() {
        Cli check =
                run("check ring:4 --protocol dijkstra-k --json --trace FILE").assertOk();
        assertEquals(
                Arrays.asList(true, 256L, 13L, null, false),
                values(check, "holds", "configurations", "worstCaseSteps", "violation", "sampled"));
        assertEquals(
                Arrays.asList(13L, true, null),
                values(run("replay FILE --json").assertOk(), "steps", "legitimate", "violation"));
        assertEquals(List.of(3L), values(run("check --init FILE@10 --json").assertOk(), "worstCaseSteps"));
        assertEquals(List.of(0L), values(run("run --init FILE@last --json").assertOk(), "steps"));
    }

    @Test
    void aCounterexampleIsShownAndCanBeReplayed() throws IOException {
        Cli check = run("check ring:4 --protocol dijkstra-k --set k=2 --fairness weak --trace FILE")
                .assertStatus(ExitStatus.FAILED);
        assertTrue(check.out().contains("fails: livelock; a weakly fair loop"), check.out());
        Cli replay = run("replay FILE --html FILE.html").assertOk();
        assertTrue(replay.out().startsWith(check.out().split("\n\n", 2)[1]), replay.out());
        assertTrue(Files.readString(Path.of(file() + ".html")).contains("livelock"));
        assertEquals(
                Arrays.asList(false, "livelock", null),
                values(run("check --init FILE --json").assertStatus(1), "holds", "violation", "worstCaseSteps"));
    }

    @Test
    void readingOptionsAreSaidToBeIgnoredWhenATraceSuppliesTheGraph() {
        run("check ring:3 --protocol dijkstra-k --trace FILE").assertOk();
        for (String command : List.of("check", "run")) {
            Cli result = run(command + " --init FILE --root 1 --ports shuffled").assertStatus(ExitStatus.OK);
            assertTrue(result.err().contains("so --root and --ports are ignored"), result.err());
        }
        run("check --init FILE --ids all").assertRefused("fits one instance only");
    }

    @Test
    void aRandomizedProtocolGetsItsExpectedSteps() {
        String check = "check connected:5 --protocol herman --scheduler synchronous";
        Map<String, Object> json =
                run(check + " --fairness strong --json").assertOk().json();
        double error = (double) json.get("expectedStepsError");
        assertTrue(error < 1e-6);
        assertEquals(16.0 / 5, (double) json.get("worstExpectedSteps"), error);
        String text = run(check).assertOk().out();
        assertTrue(text.contains("holds with probability 1") && text.contains(" 3.2 steps "), text);
    }

    @Test
    void aReplayNamesRulesAndChangedFields() throws IOException {
        Files.writeString(file(), """
            selfstab-trace 1
            protocol max-flood
            edge a "b\\u001b"
            start a distance=1
            step "b\\u001b"
            step a
            end
            """);
        assertEquals("""
            start
              a   id 0  best=0 distance=1
              b?  id 1  best=0 distance=0
            step 1
              b?  Flood: best 0 -> 1
              (passed over: a)
            step 2 (legitimate)
              a   Flood: best 0 -> 1

            protocol   max-flood
            graph      2 nodes, 1 edge
            confirmed  2 steps, 2 moves
            ending     the last configuration is legitimate
            """, run("replay FILE").assertOk().out());
    }

    @Test
    void aRecordedRunReplaysUntilItIsTamperedWith() throws IOException {
        Cli recorded =
                run("run grid:3x3 --scheduler distributed --trace FILE --json").assertOk();
        assertEquals(values(recorded, "steps", "moves"), values(run("replay FILE --json"), "steps", "moves"));
        run("replay FILE --html FILE").assertRefused("would overwrite");

        List<String> lines = Files.readAllLines(file());
        int move = lines.indexOf("step  # 3") + 1;
        lines.set(move, lines.get(move).replaceAll("sets .*", "sets nothing"));
        Files.write(file(), lines);
        run("replay FILE").assertRefused(file() + ", line " + (move + 1) + ": in step 3");
    }

    @Test
    void aSampledCheckSaysSo() {
        String check = "check path:3 --depth-bits 1 --fairness weak --starts 20";
        assertEquals(
                Arrays.asList(true, true, false, null),
                values(run(check + " --json").assertOk(), "holds", "sampled", "exhaustive", "worstCaseSteps"));
        Cli readable = run(check + " --trace FILE").assertStatus(ExitStatus.OK);
        assertTrue(readable.out().contains("holds from the sampled starts"), readable.out());
        assertTrue(readable.err().contains("was not written"), readable.err());
        assertFalse(Files.exists(file()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        check ring:4                                               | --starts 1000
        check ring:4 --starts 50 --max-configurations 10 --json    | no verdict: the search stopped at 10
        check ring:4 --starts 50 --timeout 0                       | no verdict: the search stopped at its --timeout
        check ring:65                                              | up to 64 nodes
        check ring:4 --starts 0                                    | --starts must be
        check ring:4 --starts 5 --init clean                       | give one of them
        check ring:4 --uniform                                     | needs --starts
        check ring:4 --scheduler greedy                            | --scheduler
        check ring:4 --fairness sturdy                             | --fairness
        check ring:4 --trace FILE/x                                | no such directory
        check --starts 5                                           | missing GRAPH
        replay FILE                                                | no such file
        """)
    void refusals(String line, String cause) {
        run(line).assertRefused(cause);
    }

    @Test
    @Timeout(120)
    void progressIsDrawnOnATerminalUntilCtrlC() throws InterruptedException {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);
        String[] endless = "check ring:3 --protocol unison --starts 999999999999".split(" ");
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> Main.run(terminal, endless));
        while (!status.isDone() && !err.toString(UTF_8).contains(" seen")) {
            Thread.sleep(20);
        }
        terminal.stopSignal().raise();
        assertEquals(ExitStatus.BAD_INPUT, status.join());
        assertTrue(err.toString(UTF_8).contains("no verdict: the search was stopped"), () -> err.toString(UTF_8));
    }

    @Test
    void aSmallHeapStopsTheSearchWithAMessage() throws Exception {
        List<String> command =
                ChildCli.command(List.of("-Xmx24m"), "check", "ring:24", "--protocol", "max-flood", "--starts", "1");
        try (ChildCli child = new ChildCli(command)) {
            child.await().assertRefused("no verdict: the search stopped at", "Java heap");
        }
    }
}
