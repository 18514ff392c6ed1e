package org.selfstab.bench.elections;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.selfstab.bench.Markdown;
import org.selfstab.check.Starts;
import org.selfstab.check.Survey;
import org.selfstab.check.SurveyVerdict;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Graphs;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Protocol;
import org.selfstab.prove.Prover;
import org.selfstab.scheduler.Daemon;
import org.selfstab.trace.Trace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bench/run mutations}. */
@Command(name = "mutations", description = "Drops each rule of each election, and shows which evidence then fails.")
public final class DroppedRules implements Callable<Integer> {
    private static final int STARTS = 300;

    /** A proof or a check, which gives a counterexample if it fails. */
    private record Evidence(String title, ElectionSetting setting, Function<Protocol, Optional<Trace>> test) {}

    @Parameters(paramLabel = "ELECTION", description = "The elections to try.")
    List<String> names = ElectionSetting.NAMES;

    @Option(names = "--threads", description = "How many solvers or checks to run at once.")
    int threads = Runtime.getRuntime().availableProcessors();

    private final List<String> neverFired = new ArrayList<>();

    @Override
    public Integer call() {
        boolean isComplete = true;
        for (String name : names) {
            List<String> rules = ElectionSetting.blocks(name).protocol().program(Bounds.of(6, 2, 3)).layers().stream()
                    .flatMap(layer -> layer.names().stream())
                    .toList();
            Markdown.table(name, "dropped", "caught by", "violation", "nodes");
            neverFired.clear();
            neverFired.addAll(rules);
            isComplete &= !isCaught(name, "nothing", ElectionSetting::protocol) && neverFired.isEmpty();
            System.err.println("The rules that no check of " + name + " fires: " + neverFired);
            for (String rule : rules) {
                isComplete &= isCaught(name, rule, setting -> setting.followedBy("drop rule " + rule));
            }
        }
        return isComplete ? 0 : 1;
    }

    private boolean isCaught(String name, String dropped, Function<ElectionSetting, Protocol> variant) {
        for (Evidence evidence : evidence(name)) {
            Optional<Trace> found = evidence.test.apply(variant.apply(evidence.setting));
            if (found.isPresent()) {
                Markdown.row(
                        dropped,
                        evidence.title + ", " + evidence.setting.options(),
                        found.get().violation().orElseThrow(),
                        found.get().graph().nodeCount());
                return true;
            }
        }
        Markdown.row(dropped, "none", "", "");
        return false;
    }

    /** From the cheapest. Two nodes of c-le can share the greatest signature only on 6 nodes or more. */
    private List<Evidence> evidence(String name) {
        ElectionSetting full = ElectionSetting.full(name);
        ElectionSetting blocks = ElectionSetting.blocks(name);
        ElectionSetting tied = name.equals("c-le") ? full : new ElectionSetting(name, "depth-bits=full sig-bits=0");
        return List.of(
                proof(full, 3),
                check(full, "ring:4", Starts.uniform(STARTS)),
                check(tied, "ring:6", Starts.sample(STARTS)),
                check(blocks, "ring:6", Starts.sample(STARTS)),
                proof(blocks, 4));
    }

    private Evidence proof(ElectionSetting setting, int nodes) {
        return new Evidence(
                "prove --nodes " + nodes,
                setting,
                protocol -> Prover.of(protocol, nodes).threads(threads).run().trace());
    }

    private Evidence check(ElectionSetting setting, String graph, Starts starts) {
        List<Graph> graphs = List.of(Graphs.generate(graph));
        return new Evidence("check " + graph, setting, protocol -> {
            SurveyVerdict verdict = Survey.of(graphs, protocol)
                    .daemon(Daemon.SYNCHRONOUS)
                    .starts(starts)
                    .threads(threads)
                    .run();
            neverFired.retainAll(verdict.neverFired());
            return verdict.failure().flatMap(failed -> failed.verdict().trace());
        });
    }
}
