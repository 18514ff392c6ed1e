package org.selfstab.bench.elections;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.selfstab.bench.Markdown;
import org.selfstab.check.Checker;
import org.selfstab.check.SearchLimitException;
import org.selfstab.check.Starts;
import org.selfstab.check.Verdict;
import org.selfstab.engine.Start;
import org.selfstab.graph.Graph;
import org.selfstab.graph.GraphBuilder;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import org.selfstab.internal.SeededRandom;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Initializer;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Fairness;
import org.selfstab.store.Field;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Searches lean-le where its waves, Freeze and probes meet. That needs trees five nodes deep, so the graphs are a path
 * with few changes, and it needs long contests, so all signatures are equal. Each check follows every weakly fair
 * schedule from one start, whose colouring is proper and which has a node in the blocks.
 */
@Command(name = "tie-search", description = "Checks lean-le on 6 and 7 nodes, with all signatures tied.")
public final class TieSearch implements Callable<Integer> {
    private static final int IDENTIFIER_VALUES = 16;

    private static final class Tally {
        long checks;
        long configurations;
        long transitions;
        long undecided;
        long failed;
    }

    @Parameters(paramLabel = "FOLDER", description = "Where counterexamples go.")
    private Path folder = Path.of("");

    @Option(names = "--checks", paramLabel = "N", description = "A larger number extends a smaller.")
    private int checks = 300;

    @Option(names = "--max-configurations", paramLabel = "N", description = "A check gives up beyond this.")
    private long maxConfigurations = 1_000_000;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the graphs, identifiers and starts.")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        Files.createDirectories(folder);
        Map<String, Tally> rows = new TreeMap<>();
        for (int check = 1; check <= checks; check++) {
            String name = "ties-" + seed + "-" + check;
            SeededRandom random = new SeededRandom(seed, name);
            int nodes = 6 + check % 2;
            // One bit gives the most blocks. Two are the fewest that give relays.
            int depthBits = check % 8 < 6 ? 1 : 2;
            run(
                    name,
                    checker(nodes, depthBits, random),
                    rows.computeIfAbsent(nodes + " | " + depthBits, row -> new Tally()));
            if (check % 50 == 0 || check == checks) {
                print(check, rows);
            }
        }
        return rows.values().stream().allMatch(row -> row.failed == 0) ? 0 : 1;
    }

    private void run(String name, Checker checker, Tally tally) {
        tally.checks++;
        try {
            Verdict verdict = checker.run();
            tally.configurations += verdict.configurations();
            tally.transitions += verdict.progress().transitions();
            if (!verdict.holds()) {
                tally.failed++;
                verdict.trace().orElseThrow().write(folder.resolve(name + ".trace"));
                System.err.println(name + ".trace: " + verdict.violation().orElseThrow());
            }
        } catch (SearchLimitException tooLarge) {
            tally.undecided++;
        }
    }

    private static void print(int done, Map<String, Tally> rows) {
        Markdown.table(
                "After " + done + " checks",
                "nodes",
                "depth bits",
                "checks",
                "configurations",
                "transitions",
                "given up",
                "failed");
        rows.forEach((setting, row) ->
                Markdown.row(setting, row.checks, row.configurations, row.transitions, row.undecided, row.failed));
    }

    private Checker checker(int nodes, int depthBits, SeededRandom random) {
        Protocol protocol = Protocols.named("lean-le")
                .with("sig-bits", "0")
                .with("piece-bits", Integer.toString(1 + random.nextInt(2)))
                .with("depth-bits", Integer.toString(depthBits))
                .with("near-bits", Integer.toString(depthBits));
        Graph graph = nearlyAPath(nodes, random);
        Identifiers ids = Identifiers.of(IntStream.generate(() -> random.nextInt(IDENTIFIER_VALUES))
                .distinct()
                .limit(nodes)
                .asLongStream()
                .toArray());
        Initializer sampler = protocol.program(Bounds.of(graph, ids)).sampler().orElseThrow();
        Start start = Start.of((draft, startSeed) -> {
            SeededRandom seeds = new SeededRandom(startSeed, "start");
            do {
                sampler.write(draft, seeds.nextLong());
            } while (!isColoredAndDeep(draft));
        });
        return Checker.of(graph, protocol)
                .identifiers(ids)
                .fairness(Fairness.WEAKLY_FAIR)
                .starts(Starts.of(start))
                .seed(random.nextLong())
                .maxConfigurations(maxConfigurations);
    }

    /** At times a node hangs from an earlier one than the last, and up to two more edges close cycles. */
    private static Graph nearlyAPath(int nodes, SeededRandom random) {
        GraphBuilder graph = Graphs.builder();
        for (int v = 1; v < nodes; v++) {
            graph.addEdge(v, random.nextInt(6) == 0 ? random.nextInt(v) : v - 1);
        }
        for (int extra = random.nextInt(3); extra > 0; extra--) {
            int from = random.nextInt(nodes - 3);
            graph.addEdge(from, from + 3 + random.nextInt(nodes - 3 - from));
        }
        return graph.build();
    }

    private static boolean isColoredAndDeep(Draft draft) {
        Graph graph = draft.graph();
        Field color = draft.layout().field("color");
        boolean deep = false;
        for (int v = 0; v < graph.nodeCount(); v++) {
            Set<Long> colors = new HashSet<>(Set.of(0L));
            boolean proper = colors.add(draft.get(v, color));
            for (int port = 0; port < graph.degree(v); port++) {
                proper &= colors.add(draft.get(graph.neighbor(v, port), color));
            }
            if (!proper || !draft.has(v, draft.layout().field("parent"))) {
                return false;
            }
            deep |= !draft.has(v, draft.layout().field("depth"));
        }
        return deep;
    }
}
