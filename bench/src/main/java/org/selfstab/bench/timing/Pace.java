package org.selfstab.bench.timing;

import org.selfstab.bench.Markdown;
import org.selfstab.engine.Simulation;
import org.selfstab.graph.Graphs;
import org.selfstab.protocols.Protocols;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows whether a long run slows down. */
@Command(name = "pace", description = "Prints the pace in each tenth of one run's steps.")
public final class Pace implements Runnable {
    private static final double MEGA = 1e6;

    @Parameters(paramLabel = "GRAPH", description = "A generator or a file.")
    private String graph = "";

    @Option(names = "--threads", paramLabel = "N", description = "The threads of the run.")
    private int threads = 2;

    @Option(names = "--protocol", paramLabel = "NAME", description = "It runs from a random start.")
    private String protocol = "c-le";

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the graph and the start.")
    private long seed = 1;

    @Override
    public void run() {
        Markdown.machine();
        try (Simulation simulation = Simulation.of(
                        Graphs.reader().open(graph, seed).graph(), Protocols.named(protocol))
                .seed(seed)
                .threads(threads)
                .open()) {
            Markdown.table(
                    "`" + protocol + "` on `" + graph + "`, seed " + seed + ", threads " + threads,
                    "up to step",
                    "seconds",
                    "moves a step",
                    "microseconds a step",
                    "million moves/s");
            for (Stretch part : Stretch.split(simulation, 10)) {
                Markdown.row(
                        part.lastStep(),
                        part.seconds(),
                        (double) part.moves() / part.steps(),
                        MEGA * part.seconds() / part.steps(),
                        part.moves() / part.seconds() / MEGA);
            }
        }
    }
}
