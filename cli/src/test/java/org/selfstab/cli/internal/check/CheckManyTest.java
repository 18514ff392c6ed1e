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
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.selfstab.cli.internal.ChildCli;
import org.selfstab.cli.internal.Cli;
import org.selfstab.cli.internal.Main;
import org.selfstab.cli.internal.PluginTest;
import org.selfstab.cli.internal.terminal.ExitStatus;
import org.selfstab.cli.internal.terminal.Terminal;

/** {@code check} on many instances. */
class CheckManyTest {
    /** Each node proposes by its first free port. On a triangle that is safe while two nodes prefer each other. */
    private static final String GREEDY_MATCHING = """
        import org.selfstab.protocol.*;
        import org.selfstab.store.*;

        public class Eager implements Protocol {
            public String name() { return "eager"; }

            public Program program(Bounds bounds) {
                Layout.Builder register = Layout.builder();
                Pointer p = register.pointer("partner", bounds.maxDegree());
                Rules rules = Rules.inOrder();
                rules.add("Propose", v -> v.isUnset(p) && v.any(u -> u.isUnset(p) || u.pointsHere(p)),
                        v -> v.point(p, v.first(u -> u.isUnset(p) || u.pointsHere(p))));
                rules.add("Withdraw", v -> v.pointsAt(p, u -> !u.isUnset(p) && !u.pointsHere(p)), v -> v.unset(p));
                return Program.builder(register.build()).layer(rules.layer()).build();
            }
        }
        """;

    @TempDir
    Path folder;

    /** Runs a command line in which DIR stands for the test's folder. */
    private Cli run(String line) {
        return Cli.run(Arrays.stream(line.split(" "))
                .map(word -> word.replace("DIR", folder.toString()))
                .toArray());
    }

    /** The option that loads this source of the class Eager. */
    private String plugin(String source) throws IOException {
        Files.move(PluginTest.jar(folder, "Eager", source, "org.selfstab.protocol.Protocol"), folder.resolve("e.jar"));
        return " --plugin DIR/e.jar";
    }

    private static List<Object> values(Cli result, String... keys) {
        return Arrays.stream(keys).map(result.json()::get).toList();
    }

    @Test
    void theWorstCasesAreThoseOfALoopOverTheGraphsAndRootsAndEachHasATrace() throws IOException {
        String options = " --protocol shortest-paths --measure steps,rounds,moves --json";
        Cli all = run("check connected:3 --trace DIR/w.trace" + options).assertOk();
        List<Map<String, Object>> each = IntStream.range(0, 6)
                .mapToObj(i -> run("check connected:3:" + (1 + i / 3) + " --root " + i % 3 + options)
                        .assertOk()
                        .json())
                .toList();
        assertEquals(List.of(2L, 6L), values(all, "graphs", "instances"));
        assertEquals(
                each.stream().mapToLong(one -> (long) one.get("configurations")).sum(),
                all.json().get("configurations"));
        for (String measure : List.of("Steps", "Rounds", "Moves")) {
            String key = measure.toLowerCase(Locale.ROOT);
            long worst = each.stream()
                    .mapToLong(one -> (long) one.get("worstCase" + measure))
                    .max()
                    .orElseThrow();
            assertEquals(worst, all.json().get("worstCase" + measure));
            Path trace = folder.resolve(key.equals("steps") ? "w.trace" : "w." + key + ".trace");
            Cli replay = Cli.run("replay", trace, "--json").assertOk();
            if (key.equals("rounds")) {
                assertTrue(Files.readAllLines(trace).contains("claim stabilized rounds " + worst));
            } else {
                assertEquals(List.of(worst, true), values(replay, key, "legitimate"));
            }
        }
    }

    @Test
    void everyOrderOfPortsUncoversALivelockThatLabelOrderHides() throws IOException {
        String plugin = plugin(GREEDY_MATCHING);
        Cli hidden = run("check connected:3 --protocol eager" + plugin).assertOk();
        assertTrue(hidden.out().contains("only termination was checked"), hidden.out());
        Cli found = run("check connected:3 --protocol eager --ports all --json --trace DIR/loop" + plugin)
                .assertStatus(ExitStatus.FAILED);
        assertEquals(List.of("livelock", 3L), values(found, "violation", "edges"));
        assertEquals("connected:3:2", ((Map<?, ?>) found.json().get("failingInstance")).get("graph"));
        assertEquals(
                List.of("livelock"),
                values(run("replay DIR/loop --json" + plugin).assertOk(), "violation"));
    }

    @Test
    void aCheckSaysWhatItAssumedAndWhichRulesNeverFired() {
        String check = "check connected:3 --protocol classic-le --assume (root,level,parent,status)==(id,0,none,live)";
        assertEquals(
                List.of(false, 2L, List.of("Freeze", "Ack", "Reset")),
                values(run(check + " --json").assertOk(), "exhaustive", "starts", "neverFired"));
        String report = run(check).assertOk().out();
        assertTrue(report.contains("assuming (root,") && report.contains("never fired  Freeze, Ack, Reset;"), report);
    }

    @Test
    void aCounterexampleShowsPointersAndPortsByLabel() {
        String ring = run("check ring:4 --protocol dijkstra-k --set k=2").out();
        assertTrue(ring.contains("root=true predecessor=3"), ring);
        String matching = run("check ring:4 --protocol matching").out();
        assertTrue(matching.contains("3  Propose: partner none -> 0"), matching);
    }

    @Test
    void aRuleThatThrowsIsPlaced() throws IOException {
        String faulty = GREEDY_MATCHING.replace("v -> v.unset(p)", "v -> v.set(p, 0 / (v.degree() - 3))");
        String options = " --protocol eager --scheduler central --json" + plugin(faulty);
        run("check connected:3" + options).assertOk();
        Cli thrown = run("check connected:4" + options).assertStatus(ExitStatus.BUG);
        assertTrue(thrown.err().contains("at graph 3, whose nodes and ports are 0 (id 0): 1 2 3;"), thrown::err);
    }

    @ParameterizedTest
    @CsvSource({"connected:4 --protocol mis --ids all --starts 9", "connected:4 --protocol matching --ports all"})
    void threadsChangeNothing(String subject) throws IOException {
        List<Map<String, Object>> results = IntStream.of(1, 5)
                .mapToObj(
                        threads -> run("check " + subject + " --json --threads " + threads + " --trace DIR/" + threads)
                                .json())
                .toList();
        results.forEach(json -> json.remove("checkSeconds"));
        assertEquals(results.get(0), results.get(1));
        assertEquals(Files.readString(folder.resolve("1")), Files.readString(folder.resolve("5")));
    }

    @Test
    void aFileIsTakenSmallestGraphFirst() {
        Cli check = Cli.runWithInput(
                        "C~\nBw\n@\nBW\n".getBytes(UTF_8), "check", "-", "--protocol", "matching", "--json")
                .assertStatus(ExitStatus.FAILED);
        assertEquals(List.of(3L, 3L, 3L), values(check, "graphs", "nodes", "edges"));
        assertEquals("- --member 2", ((Map<?, ?>) check.json().get("failingInstance")).get("graph"));
    }

    @Test
    void graphsAndRootsThatTheProtocolRefusesAreLeftOut() {
        String[] counts = {"graphs", "refusedGraphs", "instances"};
        String chains = "check connected:4 --protocol dijkstra-4";
        // The path has two ends for a root, and the ring four nodes.
        assertEquals(List.of(2L, 4L, 6L), values(run(chains + " --json").assertOk(), counts));
        assertTrue(run(chains).out().contains("4 other graphs; the first because the protocol runs only on"));
        assertEquals(
                List.of(1L, 5L, 1L),
                values(
                        run("check connected:4 --protocol dijkstra-k --root 0 --json")
                                .assertOk(),
                        counts));
        assertEquals(
                List.of(1L, 0L, 2L),
                values(
                        run("check path:3 --protocol dijkstra-4 --root all --json")
                                .assertOk(),
                        counts));
    }

    @Test
    void portsFollowTheIdentifiersUnlessTheyAreNamed() {
        String check = "check complete:3 --protocol mis --ids all --json";
        assertEquals(List.of(1L), values(run(check).assertOk(), "instances"));
        assertEquals(List.of(6L), values(run(check + " --ports labels").assertOk(), "instances"));
        assertEquals(List.of(8L), values(run(check + " --ports all").assertOk(), "instances"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run connected:5                                           | only check and campaign
        check connected:9                                         | geng
        check connected:4                                         | --starts 1000 (at graph 1)
        check connected:2 --protocol dijkstra-k                   | only on a ring
        check complete:6 --protocol mis --starts 1 --ports all    | about 3.0e+12 instances
        check connected:3 --starts 5 --max-configurations 2       | whose nodes and ports are 0 (id 0): 1 2;
        check connected:3 --starts 5 --timeout 0                  | no verdict
        check connected:3 --threads 0                             | --threads must be
        check connected:3 --ports some                            | --ports takes
        """)
    void refusals(String line, String cause) {
        run(line).assertRefused(cause);
    }

    @Test
    void aSearchThatOutgrowsItsShareOfTheHeapTakesMore() throws Exception {
        String[] words =
                "check ring:7 --protocol dijkstra-k --set k=6 --scheduler central --root all --threads 7 --json"
                        .split(" ");
        try (ChildCli child = new ChildCli(ChildCli.command(List.of("-Xmx24m"), (Object[]) words))) {
            assertEquals(List.of(true, 7L), values(child.await().assertOk(), "holds", "instances"));
        }
    }

    @Test
    @Timeout(120)
    void progressIsDrawnUntilCtrlCWhichGivesNoVerdict() throws InterruptedException {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);
        Path trace = folder.resolve("trace");
        String[] slow = {
            "check", "connected:5", "--protocol", "mis", "--starts", "9", "--ports", "all", "--trace", trace.toString()
        };
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> Main.run(terminal, slow));
        while (!status.isDone() && !err.toString(UTF_8).contains(" seen")) {
            Thread.sleep(20);
        }
        terminal.stopSignal().raise();
        assertEquals(ExitStatus.BAD_INPUT, status.join());
        assertTrue(err.toString(UTF_8).matches("(?s).*no verdict: .* instances done\\s*"), () -> err.toString(UTF_8));
        assertFalse(Files.exists(trace));
    }
}
