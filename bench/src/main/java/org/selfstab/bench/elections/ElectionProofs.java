package org.selfstab.bench.elections;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.selfstab.bench.Markdown;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.prove.ProofVerdict;
import org.selfstab.prove.Prover;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bench/run proofs}. */
@Command(name = "proofs", description = "Proves the three claims of the elections, with blocks and without.")
public final class ElectionProofs implements Callable<Integer> {
    @Parameters(paramLabel = "PROTOCOL", description = "The protocols to prove.")
    List<String> names = List.of("dijkstra-k", "matching", "port-le", "lean-le", "c-le");

    @Option(names = "--nodes", description = "The size of the largest graphs.")
    int nodes = 6;

    @Option(names = "--longer-blocks", description = "Also prove the settings with 2 depth bits or 2 near bits.")
    boolean longerBlocks;

    @Option(names = "--threads", description = "How many solvers to run at once.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() {
        Markdown.table("On up to " + nodes + " nodes", "protocol", "graphs", "holds", "seconds");
        boolean holds = true;
        for (String name : names) {
            if (!ElectionSetting.NAMES.contains(name)) {
                holds &= prove(name, Protocols.named(name));
                continue;
            }
            for (ElectionSetting setting : settings(name)) {
                holds &= prove(setting.toString(), withStillPointers(setting));
            }
        }
        return holds ? 0 : 1;
    }

    private List<ElectionSetting> settings(String name) {
        List<ElectionSetting> settings =
                new ArrayList<>(List.of(ElectionSetting.full(name), ElectionSetting.blocks(name)));
        if (longerBlocks && name.equals("c-le")) {
            settings.add(new ElectionSetting(name, List.of("depth-bits=2")));
        } else if (longerBlocks) {
            settings.add(new ElectionSetting(name, List.of("depth-bits=1", "near-bits=2")));
            settings.add(new ElectionSetting(name, List.of("depth-bits=2", "near-bits=2")));
        }
        return settings;
    }

    /**
     * Legitimacy also ties the pointer to a field that never changes, and the waves must recur. The claims then imply the
     * election's own, and also that some node is always enabled and that no legitimate step moves a pointer.
     */
    private static Protocol withStillPointers(ElectionSetting setting) {
        return setting.followedBy("var finalParent: " + (setting.name().equals("port-le") ? "neighbor" : "0..lastColor")
                + " fixed finalParent legitimate parent == finalParent recurring waves: Inc, Check");
    }

    private boolean prove(String title, Protocol protocol) {

        ProofVerdict verdict = Prover.of(protocol, nodes).threads(threads).run();
        Markdown.row(title, verdict.graphs(), verdict.holds(), verdict.time().toSeconds());
        verdict.notes().forEach(System.err::println);
        verdict.trace().ifPresent(trace -> System.err.println(trace.text()));
        return verdict.holds();
    }
}
