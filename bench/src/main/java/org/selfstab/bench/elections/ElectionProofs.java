package org.selfstab.bench.elections;

import java.util.List;
import java.util.concurrent.Callable;
import org.selfstab.bench.Markdown;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.Protocols;
import org.selfstab.prove.ProofVerdict;
import org.selfstab.prove.Property;
import org.selfstab.prove.Prover;
import org.selfstab.trace.Trace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bench/run proofs}. */
@Command(name = "proofs", description = "Proves the three claims of the elections, with blocks and without.")
public final class ElectionProofs implements Callable<Integer> {
    /** Two faults that a proof must find: a probe waits for a child that does not know its digit. */
    private static final String FAULTY_ACK = "replace def closes = isKnown(self) and (depth == 0 or outbox.ack == 0)"
            + " and all u where listens(u): hasAcked(if depth == M - 1 then u.inbox else u.outbox, outbox.index)";

    private static final String FAULTY_HOLD = "replace def isOutboxHeld ="
            + " any u where listens(u): lags(if level(self) == M - 1 then u.inbox else outbox(u), outbox(self))";

    /** The first needs a cycle of two blocks, and a leaf below each. */
    private static final int FAULTY_NODES = 6;

    @Parameters(paramLabel = "PROTOCOL", description = "The protocols to prove.")
    List<String> names = List.of("dijkstra-k", "matching", "port-le", "lean-le", "c-le");

    @Option(names = "--nodes", description = "The size of the largest graphs.")
    int nodes = 6;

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
            for (ElectionSetting setting : ElectionSetting.all(name)) {
                holds &= prove(setting.toString(), withStillPointers(setting));
                // Were no deep tree legitimate, closure would say nothing of the blocks.
                refute(
                        setting,
                        "require maxDegree <= 2 \"a path will do\" invariant shallow: height(P) < " + (nodes - 1),
                        Property.CLOSURE);
            }
            if (nodes >= FAULTY_NODES) {
                refute(ElectionSetting.blocks(name), name.equals("c-le") ? FAULTY_ACK : FAULTY_HOLD, Property.DEADLOCK);
            }
        }
        return holds ? 0 : 1;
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

    /** Guards against an empty proof, with a change that must fail. */
    private void refute(ElectionSetting setting, String change, Property claim) {
        Prover prover =
                Prover.of(setting.followedBy(change), nodes).claims(claim).threads(threads);
        Trace found = prover.run().trace().orElseThrow();
        System.err.println(setting + " with " + change + ": "
                + found.violation().orElseThrow() + " on " + found.graph().nodeCount() + " nodes");
    }
}
