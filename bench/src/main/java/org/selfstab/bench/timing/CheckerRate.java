package org.selfstab.bench.timing;

import java.util.List;
import org.selfstab.bench.Markdown;
import org.selfstab.check.Checker;
import org.selfstab.check.SearchProgress;
import org.selfstab.check.Starts;
import org.selfstab.check.Verdict;
import org.selfstab.graph.Graphs;
import org.selfstab.graph.InputException;
import org.selfstab.protocols.Protocols;
import org.selfstab.scheduler.Daemon;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bench/run checker-rate}. */
@Command(name = "checker-rate", description = "Times whole checks, each once after a warm-up.")
public final class CheckerRate implements Runnable {
    @Parameters(paramLabel = "CASE", description = "The checks to time.")
    private List<String> cases = List.of("dijkstra", "c-le", "large");

    @Override
    public void run() {
        List<Checker> checkers = cases.stream().map(CheckerRate::named).toList();
        tokenRing(6, 6).run();
        election(100).run();
        Markdown.table(
                "With a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                "case",
                "holds",
                "configurations",
                "transitions",
                "seconds");
        for (int i = 0; i < cases.size(); i++) {
            Verdict verdict = checkers.get(i).run();
            SearchProgress end = verdict.progress();
            Markdown.row(
                    cases.get(i),
                    verdict.holds(),
                    end.configurations(),
                    end.transitions(),
                    end.time().toNanos() / 1e9);
        }
    }

    private static Checker named(String name) {
        return switch (name) {
            case "dijkstra" -> tokenRing(7, 7);
            case "c-le" -> election(2000);
            case "large" -> tokenRing(7, 13).daemon(Daemon.CENTRAL);
            default -> throw new InputException("the cases are dijkstra, c-le and large, not " + name);
        };
    }

    private static Checker tokenRing(int nodes, int states) {
        return Checker.of(
                Graphs.generate("ring:" + nodes), Protocols.named("dijkstra-k").with("k", Integer.toString(states)));
    }

    private static Checker election(int starts) {
        return Checker.of(Graphs.generate("ring:5"), Protocols.named("c-le")).starts(Starts.sample(starts));
    }
}
