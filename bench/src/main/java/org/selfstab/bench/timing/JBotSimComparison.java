package org.selfstab.bench.timing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.selfstab.bench.Markdown;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.Identifiers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Floods one graph with each contender in turn, in one warm JVM, and checks every result against the others. */
@Command(name = "jbotsim", description = "Times max-flood from its clean start against JBotSim, both warm.")
public final class JBotSimComparison implements Runnable {
    @Option(names = "--graph", paramLabel = "GRAPH", description = "A generator or a file.")
    private String graphName = "grid:100x100";

    @Option(names = "--seed", paramLabel = "N", description = "Shuffles the identifiers.")
    private long seed = 1;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "The untimed flooding of each contender.")
    private double warmUpSeconds = 5;

    @Option(names = "--repeats", paramLabel = "N", description = "The timed floods of each contender.")
    private int repeats = 21;

    @Override
    public void run() {
        Timings.checkRepeats(repeats);
        Graph graph = Graphs.reader().open(graphName, seed).graph();
        Identifiers ids = Identifiers.shuffled(graph, seed);
        Map<String, Supplier<Flooding>> contenders = new LinkedHashMap<>();
        contenders.put("JBotSim 1.2.0", () -> JBotSimFlood.flood(graph, ids));
        contenders.put("selfstab, 1 thread", () -> Flooding.ofEngine(graph, ids, 1));
        contenders.put("selfstab, 2 threads", () -> Flooding.ofEngine(graph, ids, 2));

        Flooding expected = Flooding.ofEngine(graph, ids, 1);
        contenders.values().forEach(contender -> warmUp(contender, expected));
        Map<String, Timings> timings = new LinkedHashMap<>();
        for (int repeat = 0; repeat < repeats; repeat++) {
            contenders.forEach((name, contender) -> {
                // Nobody pays for the garbage of the contender before.
                System.gc();
                Flooding flooding = contender.get();
                flooding.requireSameResult(expected);
                timings.computeIfAbsent(name, unused -> new Timings()).add(flooding.seconds());
            });
        }

        Markdown.machine();
        Markdown.table(
                "`max-flood` on `" + graphName + "`: medians of " + repeats + " and their ranges, set-up excluded. All"
                        + " end alike after " + expected.steps() + " steps and " + expected.moves() + " moves.",
                "simulator",
                "seconds",
                "times as fast as JBotSim");
        double peer = timings.values().iterator().next().median();
        timings.forEach((name, seconds) -> Markdown.row(name, seconds, peer / seconds.median()));
    }

    private void warmUp(Supplier<Flooding> contender, Flooding expected) {
        long started = System.nanoTime();
        while (System.nanoTime() - started < warmUpSeconds * 1e9) {
            contender.get().requireSameResult(expected);
        }
    }
}
