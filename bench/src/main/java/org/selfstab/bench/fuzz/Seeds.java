package org.selfstab.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.selfstab.bench.Bench;
import org.selfstab.engine.Limits;
import org.selfstab.engine.Scenario;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.trace.Trace;

/** The project's own samples: its files, the texts in its tests, and what it writes. */
final class Seeds {

    /** A text block, a string, or a character, which may be a quote. */
    private static final Pattern LITERAL =
            Pattern.compile("(?s)\"\"\"\\n(.*?)\"\"\"|\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"|'\\\\?.'");

    private static final String EVENT = "(?s)(stable|\\+?\\d+) [a-z]{3,}.*";
    private static final List<String> SCHEDULERS = List.of(
            "synchronous", "distributed:0.5+patience:3", "central", "round-robin", "starving", "greedy", "look-ahead");
    private static final List<Scenario> SCENARIOS = List.of(
            Scenario.of(),
            Scenario.of("2 faults 2 every 7", "+2 byzantine 1", "+1 watch 50"),
            Scenario.of("1 cut 2", "+1 link 2", "+1 crash 1", "+20 faults 10%", "stable crash leader"));

    private Seeds() {}

    static List<byte[]> graphs() throws IOException {
        List<byte[]> seeds = files("graph-io/src/test/resources", ".*");
        seeds.addAll(texts("graph-io", "(?s).*[\\n{].*"));
        return seeds;
    }

    static List<byte[]> binaryGraphs() throws IOException {
        return files("graph-io/src/test/resources", ".*\\.csr");
    }

    static List<byte[]> archives() throws IOException {
        String members = "\fREADME\fA graph\fout.x\f% sym\n1 2\n\f" + "long".repeat(30) + ".txt\f3 4\n";
        List<byte[]> seeds = new ArrayList<>(
                List.of(members.getBytes(UTF_8), GraphParsers.pack(members, true), GraphParsers.pack(members, false)));
        for (String compression : List.of("gz", "bz2", "xz", "zst")) {
            Path file = Files.createTempFile("seed", "." + compression);
            Graphs.write(Graphs.generate("ring:9"), GraphFormat.CSV, file);
            seeds.add(Files.readAllBytes(file));
            Files.delete(file);
        }
        return seeds;
    }

    static List<byte[]> scenarios() throws IOException {
        List<byte[]> seeds = texts("protocols", EVENT);
        SCENARIOS.forEach(scenario -> seeds.add(scenario.toString().getBytes(UTF_8)));
        return seeds;
    }

    /** The tests' tables have an expression or some declarations in each row, for a register like this one. */
    static List<byte[]> ruleFiles() throws IOException {
        String register = "var x: -2..9 var p: neighbor var c: {red, green, blue} var r: (a: 0..3, b: 1..4)\n";
        List<byte[]> seeds = files("protocols/src", ".*\\.rules");
        for (byte[] table : texts("protocols", "(?s).* => .*")) {
            for (String row : new String(table, UTF_8).lines().toList()) {
                String cell = row.split(" => ", 2)[0].strip().replace("^", "");
                String rest = cell.contains("rule ")
                        ? cell
                        : "rule A: x > 0 -> x := 0 " + (cell.contains(" = ") ? "" : "column v = ") + cell;
                seeds.add((register + rest).getBytes(UTF_8));
            }
        }
        return seeds;
    }

    static List<byte[]> snapshots() throws IOException {
        List<byte[]> seeds = files("protocols/src/test/resources", ".*\\.snapshot");
        seeds.addAll(runs(Simulation::save));
        return seeds;
    }

    /** Returns what is written of a short run of each protocol in each scenario. */
    private static List<byte[]> runs(BiConsumer<Simulation, Path> writer) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        Path file = Files.createTempFile("seed", "");
        int turn = 0;
        for (Protocol protocol : Protocols.all()) {
            for (Scenario scenario : SCENARIOS) {
                Simulation.Builder run = RunParsers.builder(protocol)
                        .scheduler(Schedulers.named(SCHEDULERS.get(turn++ % SCHEDULERS.size())))
                        .scenario(scenario);
                try (Simulation simulation = run.open()) {
                    simulation.run(Limits.none().maxSteps(10));
                    writer.accept(simulation, file);
                    seeds.add(Files.readAllBytes(file));
                } catch (InputException unfit) {
                    // Not every protocol takes every network and scheduler.
                }
            }
        }
        Files.delete(file);
        return seeds;
    }

    static List<byte[]> traces() throws IOException {
        List<byte[]> seeds = runs((run, file) ->
                Trace.from(run.protocol(), run.configuration()).build().write(file));
        for (String folder : List.of("docs", "checker/src/test/resources", "protocols/src/test/resources")) {
            seeds.addAll(files(folder, ".*\\.trace"));
        }
        for (String module : List.of("checker", "protocols", "cli")) {
            seeds.addAll(texts(module, "(?s)selfstab-trace.*"));
        }
        return seeds;
    }

    private static List<byte[]> files(String folder, String names) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        try (Stream<Path> all = Files.walk(Bench.ROOT.resolve(folder))) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                if (file.getFileName().toString().matches(names)) {
                    contents.add(Files.readAllBytes(file));
                }
            }
        }
        return contents;
    }

    /** Returns the literals of a module's tests that have this form, so that each finding's test is a seed too. */
    private static List<byte[]> texts(String module, String form) throws IOException {
        return new ArrayList<>(files(module + "/src/test/java", ".*Test\\.java").stream()
                .flatMap(source -> LITERAL.matcher(new String(source, UTF_8)).results())
                .flatMap(Seeds::texts)
                .filter(text -> text.matches(form))
                .distinct()
                .map(text -> text.getBytes(UTF_8))
                .toList());
    }

    /** A text block may be a table of cases, in whose cells a tilde ends a line. */
    private static Stream<String> texts(MatchResult literal) {
        String block = literal.group(1);
        String spelt = block != null ? block.stripIndent() : literal.group(2);
        if (spelt == null) {
            return Stream.of();
        }
        String text = spelt.replaceAll("(?<!\\\\)\\\\u\\p{XDigit}{4}", "?").translateEscapes();
        return block != null && text.contains(" | ")
                ? Stream.of(text.split(" \\| |\n", -1)).map(cell -> cell.strip().replace('~', '\n') + "\n")
                : Stream.of(text);
    }
}
