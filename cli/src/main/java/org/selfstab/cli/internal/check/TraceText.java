package org.selfstab.cli.internal.check;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.selfstab.cli.internal.explain.NodeReport;
import org.selfstab.cli.internal.explain.RegisterText;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.engine.Disturbance;
import org.selfstab.graph.Graph;
import org.selfstab.internal.UserText;
import org.selfstab.protocol.Protocol;
import org.selfstab.trace.Loop;
import org.selfstab.trace.Move;
import org.selfstab.trace.Replay;
import org.selfstab.trace.Trace;

/** Shows a trace to a reader, step by step. */
final class TraceText {
    /** Listing the nodes that wait costs a look at every node in every step. */
    private static final int MOST_NODES_WITH_WAITING = 64;

    private static final int LONGEST_SHOWN = 30;

    private final Replay replay;

    private final PrintWriter out;
    private final int labelWidth;

    private TraceText(Replay replay, PrintWriter out) {
        this.replay = replay;

        this.out = out;
        this.labelWidth =
                nodes().map(node -> graph().label(node).length()).max().orElse(0);
    }

    /** The first rows of a summary. */
    static Summary subject(Graph graph, Protocol protocol) {
        return subject(protocol).row("graph", size(graph));
    }

    static Summary subject(Protocol protocol) {
        String options = new TreeMap<>(protocol.options())
                .entrySet().stream()
                        .map(option -> ", " + option.getKey() + " " + option.getValue())
                        .collect(joining());
        return new Summary().row("protocol", protocol.name() + options);
    }

    static String size(Graph graph) {
        return Summary.count(graph.nodeCount(), "node") + ", " + Summary.count(graph.edgeCount(), "edge");
    }

    static String violation(Trace trace) {
        return trace.violation().orElseThrow() + "; " + trace.finding();
    }

    /** Below a summary. */
    static void printCounterexample(Trace counterexample, PrintWriter out) {
        out.println();
        if (counterexample.stepCount() <= LONGEST_SHOWN) {
            printSteps(counterexample, out);
        } else {
            out.println("The counterexample has " + Summary.count(counterexample.stepCount(), "step")
                    + ". --trace FILE writes it, and 'selfstab replay FILE' shows it.");
        }
        NodeReport.ofDeadlock(counterexample).ifPresent(node -> node.printAsDeadlock(out));
    }

    static void printSteps(Trace trace, PrintWriter out) {
        int loopStart = trace.loop().map(Loop::start).orElse(-1);
        try (Replay replay = trace.replay(start -> new TraceText(start, out).printStart())) {
            TraceText text = new TraceText(replay, out);
            text.printDisturbances();
            for (int step = 0; step < trace.stepCount(); step++) {
                if (step == loopStart) {
                    out.println("loop:");
                }
                text.printStep();
            }
        }
        if (loopStart >= 0) {
            out.println("and again from step " + (loopStart + 1));
        }
    }

    private void printStart() {
        heading("start");
        nodes().forEach(node -> row(
                graph().label(node),
                "id " + replay.configuration().identifiers().get(node) + "  "
                        + RegisterText.of(replay.configuration(), node)));
    }

    private void printStep() {
        List<String> waiting = new ArrayList<>();
        if (graph().nodeCount() <= MOST_NODES_WITH_WAITING) {
            nodes().filter(node -> replay.enabledRule(node).isPresent())
                    .forEach(node -> waiting.add(graph().label(node)));
        }
        Runnable printMoves = () -> {
            heading("step " + replay.step());
            replay.moves().forEach(this::printMove);
            replay.moves().forEach(move -> waiting.remove(move.label()));
            if (!waiting.isEmpty()) {
                line("  (passed over: " + String.join(", ", waiting) + ")");
            }
        };
        replay.next(printMoves);
        if (replay.disturbances().isEmpty()) {
            printMoves.run();
        }
        printDisturbances();
    }

    private void printDisturbances() {
        Iterator<Move> writes = replay.faults().iterator();
        for (Disturbance disturbance : replay.disturbances()) {
            List<String> labels = disturbance.labels();
            for (int i = 0; i < disturbance.count(); i++) {
                switch (disturbance.kind()) {
                    case FAULT, BYZANTINE -> printMove(writes.next());
                    case CRASH -> row(labels.get(i), "crash");
                    case CUT -> row(labels.get(2 * i), "cut from " + labels.get(2 * i + 1));
                    case LINK -> row(labels.get(2 * i), "linked to " + labels.get(2 * i + 1));
                }
            }
        }
    }

    private void printMove(Move move) {
        row(move.label(), move.describe());
    }

    private void heading(String text) {
        line(text + (replay.isLegitimate() ? " (legitimate)" : ""));
    }

    private void row(String label, String text) {
        line("  " + label + " ".repeat(Math.max(0, labelWidth - label.length()) + 2) + text);
    }

    private void line(String text) {
        out.println(UserText.printable(text));
    }

    private Graph graph() {
        return replay.configuration().graph();
    }

    private IntStream nodes() {
        return IntStream.range(0, graph().nodeCount());
    }
}
