package org.selfstab.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.selfstab.trace.internal.GivenLines.label;
import static org.selfstab.trace.internal.LineTokenizer.quote;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.graph.Graph;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.protocol.Configuration;
import org.selfstab.trace.Claim;
import org.selfstab.trace.Move;
import org.selfstab.trace.Replay;
import org.selfstab.trace.Trace;

/** Writes a trace line by line, and keeps none of it. */
public final class TraceWriter {
    private final Writer out;
    private final TraceHeader header;
    private long steps;

    public TraceWriter(OutputStream out, TraceHeader header) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        this.header = header;
    }

    /** Replaces the file once the content is whole. */
    public static void toFile(Path file, TraceHeader header, Consumer<TraceWriter> content) {
        FileAccess.replace(file, out -> {
            try {
                content.accept(new TraceWriter(out, header));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    /** Writes all that precedes the first step, given the number of steps that the run has taken already. */
    public void begin(Configuration start, long stepsBefore) {
        Graph graph = header.graph();
        line(TraceHeader.MAGIC + " " + TraceHeader.VERSION);
        header.protocol()
                .source()
                .ifPresent(text -> Stream.of(text.split("(?<=\n)"))
                        .map(each -> each.replace("\n", ""))
                        .forEach(each -> line("source " + quote(each))));
        line("protocol " + quote(header.protocol().name()));
        new TreeMap<>(header.protocol().options())
                .forEach((name, value) -> line("option " + quote(name) + " " + quote(value)));
        line("seed " + header.seed());
        if (!header.scheduler().isEmpty()) {
            line("scheduler " + quote(header.scheduler()));
        }
        line("");
        network(graph);
        GivenLines.of(graph, header.program()).forEach(this::line);
        BoundLines.of(header).forEach(this::line);
        line("");
        for (int node = 0; node < graph.nodeCount(); node++) {
            List<FieldValue> register = FieldValue.register(start, node);
            if (!register.isEmpty()) {
                line("start " + label(graph, node) + " " + FieldValue.text(register, graph, node));
            }
        }
        if (stepsBefore > 0) {
            line("steps-before " + stepsBefore);
        }
        line("");
    }

    private void network(Graph graph) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            line("node " + label(graph, node) + " id " + header.identifiers().get(node));
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int port = 0; port < graph.degree(node); port++) {
                if (graph.neighbor(node, port) > node) {
                    line("edge " + label(graph, node) + " " + label(graph, graph.neighbor(node, port)));
                }
            }
        }
    }

    public void step() {
        line("step  # " + ++steps);
    }

    public void move(Graph graph, int node, String rule, MoveDecisions decisions, @Nullable List<FieldValue> settings) {
        line("  move " + label(graph, node) + " " + quote(rule) + decisions.text()
                + (settings == null ? "" : " sets " + FieldValue.text(settings, graph, node)));
    }

    /** A Byzantine write has its line even if it changes nothing, since that tells who is Byzantine. */
    public void write(Kind kind, Graph graph, int node, List<FieldValue> settings) {
        if (!settings.isEmpty() || kind == Kind.BYZANTINE) {
            line(kind + " " + label(graph, node)
                    + (settings.isEmpty() ? "" : " " + FieldValue.text(settings, graph, node)));
        }
    }

    public void change(Disturbance change) {
        if (!change.labels().isEmpty()) {
            line(change.kind() + " "
                    + change.labels().stream().map(LineTokenizer::quote).collect(Collectors.joining(" ")));
        }
    }

    /** Confirms a trace, and writes it with every rule and changed field. */
    public void whole(Trace trace, TraceBody body) {
        try (Replay replay = trace.replay(start -> begin(start.configuration(), body.stepsBefore))) {
            disturbances(replay);
            while (replay.next()) {
                if (trace.loop()
                        .filter(loop -> loop.start() == replay.step() - 1)
                        .isPresent()) {
                    line("loop");
                }
                step();
                for (Move move : replay.moves()) {
                    move(
                            move.graph(),
                            move.node(),
                            move.rule(),
                            body.decisions(replay.step(), move.node()),
                            FieldValue.after(move));
                }
                disturbances(replay);
            }
            end(body.claim, replay.configuration().graph());
        }
    }

    private void disturbances(Replay replay) {
        Iterator<Move> writes = replay.faults().iterator();
        for (Disturbance disturbance : replay.disturbances()) {
            if (disturbance.kind().changesNetwork()) {
                change(disturbance);
            } else {
                for (int i = 0; i < disturbance.count(); i++) {
                    Move write = writes.next();
                    write(disturbance.kind(), write.graph(), write.node(), FieldValue.after(write));
                }
            }
        }
    }

    public void end(@Nullable Claim claim, Graph last) {
        if (claim != null) {
            line("claim " + ClaimLine.text(claim, last));
        }
        line("end " + steps);
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void line(String text) {
        try {
            out.write(text);
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
