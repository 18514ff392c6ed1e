package org.selfstab.cli.internal.explain;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.compiler.internal.explain.Explainer;
import org.selfstab.compiler.internal.explain.Explanation;
import org.selfstab.graph.Graph;
import org.selfstab.internal.UserText;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Program;
import org.selfstab.trace.Replay;
import org.selfstab.trace.Trace;
import org.selfstab.trace.Violation;

/** A node's explanation, with the registers that it sees. It stays valid when its configuration is closed. */
public final class NodeReport {
    private static final int MAX_NEIGHBORS = 8;

    private final String label;
    private final Explanation explanation;
    private final Summary summary = new Summary();

    NodeReport(Configuration configuration, int node, Explanation explanation) {
        this.label = configuration.graph().label(node);
        this.explanation = explanation;
        addRegisters(configuration, node);
        explanation.entries().forEach(this::add);
    }

    /** That of a node which is not legitimate in a deadlock, if the protocol can name one. */
    public static Optional<NodeReport> ofDeadlock(Program program, Configuration deadlock) {
        Explainer explainer = Explainer.of(program);
        return explainer.illegitimateNode(deadlock).stream()
                .mapToObj(node -> new NodeReport(deadlock, node, explainer.explain(deadlock, node, Optional.empty())))
                .findFirst();
    }

    /** The same for a trace, if it ends in a deadlock. */
    public static Optional<NodeReport> ofDeadlock(Trace trace) {
        if (!trace.violation().equals(Optional.of(Violation.DEADLOCK))) {
            return Optional.empty();
        }
        try (Replay replay = replayTo(trace, trace.stepCount())) {
            return ofDeadlock(replay.program(), replay.configuration());
        }
    }

    static Replay replayTo(Trace trace, int step) {
        Replay replay = trace.replay();
        while (replay.step() < step) {
            replay.next();
        }
        return replay;
    }

    private void addRegisters(Configuration configuration, int node) {
        Graph graph = configuration.graph();
        IntFunction<String> register = of -> graph.label(of) + ": " + RegisterText.of(configuration, of);
        summary.row("node", register.apply(node));
        IntStream.range(0, Math.min(MAX_NEIGHBORS, graph.degree(node)))
                .forEach(
                        port -> summary.row(port == 0 ? "neighbours" : "", register.apply(graph.neighbor(node, port))));
        if (graph.degree(node) > MAX_NEIGHBORS) {
            summary.row("", "and " + Summary.number(graph.degree(node) - MAX_NEIGHBORS) + " more");
        }
    }

    private void add(Explanation.Entry entry) {
        List<String> lines = entry.reason().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            summary.row(i == 0 ? entry.name() : "", "%-10s%s".formatted(i == 0 ? entry.verdict() : "", lines.get(i)));
        }
    }

    void print(PrintWriter out) {
        summary.print(out);
    }

    public void printAsDeadlock(PrintWriter out) {
        out.println();
        out.println("No rule is enabled anywhere, and node " + UserText.printable(label) + " is not legitimate:");
        print(out);
    }

    public Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("node", label);
        json.put("rules", explanation.rules());
        json.put("legitimate", explanation.legitimate());
        json.put("invariants", explanation.invariants());
        return json;
    }
}
