package org.selfstab.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Start;
import org.selfstab.engine.internal.StoreDraft;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Initializer;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Daemon;
import org.selfstab.store.internal.RegisterStore;
import org.selfstab.trace.internal.FieldValue;
import org.selfstab.trace.internal.MoveDecisions;
import org.selfstab.trace.internal.TraceBody;
import org.selfstab.trace.internal.TraceBody.BodyLine;
import org.selfstab.trace.internal.TraceHeader;
import org.selfstab.trace.internal.TraceReader;
import org.selfstab.trace.internal.TraceWriter;

/**
 * A network, a protocol, a start and some steps, with perhaps a claim about how they end. Immutable.
 *
 * <pre>
 * selfstab-trace 3
 * protocol max-flood
 * edge a b
 * start a best=1 distance=1    # other fields are 0
 * step b                       # the movers alone, or one line for each:
 * step
 *   move a Flood sets distance=0
 * end
 * </pre>
 *
 * <p>Reading checks a trace's form. Whether its steps and its claim are true is for a {@link Replay} to find.
 * Configuration 0 is the start, and configuration k follows step k. Each includes the faults, crashes, cuts
 * and links that come before the next step.
 */
public final class Trace {
    private final TraceHeader header;
    private final TraceBody body;

    private Trace(TraceBody body) {
        this.header = body.header;
        this.body = body;
    }

    /**
     * Reads a trace file, compressed or not.
     *
     * @param protocols finds a protocol by its name or, if the trace carries one, by its {@link Protocol#source}, as
     *     {@code Protocols::named} does
     * @throws InputException naming the file and line, if it is not a whole trace
     */
    public static Trace read(Path file, Function<String, Protocol> protocols) {
        return FileAccess.read(file, in -> new Trace(TraceReader.read(in, file.toString(), protocols)));
    }

    /** Reads a trace from its text, as {@link #read} does from a file. */
    public static Trace parse(String text, Function<String, Protocol> protocols) {
        return new Trace(TraceReader.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "the trace", protocols));
    }

    /** Begins a trace at a copy of the configuration. With no steps added, it makes a start file. */
    public static Builder from(Protocol protocol, Configuration start) {
        return new Builder(protocol, start);
    }

    /** Begins a trace at what the initializer writes over registers that are all zero. */
    public static Builder from(Protocol protocol, Graph graph, Identifiers ids, Initializer start) {
        try (RegisterStore store =
                new RegisterStore(protocol.program(Bounds.of(graph, ids)).layout(), graph.nodeCount())) {
            Draft draft = new StoreDraft(graph, ids, store, node -> {});
            start.write(draft, 1);
            return from(protocol, draft);
        }
    }

    /** The first network. */
    public Graph graph() {
        return header.graph();
    }

    /** The network of the configuration with this number, after the crashes, cuts and links up to there. */
    public Graph graph(int step) {
        return new ConfigurationAtStep(body, step).graph;
    }

    public Identifiers identifiers() {
        return header.identifiers();
    }

    /** Those of the nodes of {@link #graph(int)}. */
    public Identifiers identifiers(int step) {
        return new ConfigurationAtStep(body, step).identifiers;
    }

    /** The protocol, with the trace's options set. */
    public Protocol protocol() {
        return header.protocol();
    }

    public long seed() {
        return header.seed();
    }

    /** The name of the scheduler that chose the steps. */
    public Optional<String> scheduler() {
        return Optional.of(header.scheduler()).filter(name -> !name.isEmpty());
    }

    public int stepCount() {
        return body.stepCount();
    }

    /** The violation that the trace claims to show. */
    public Optional<Violation> violation() {
        return Optional.ofNullable(body.claim).flatMap(Claim::violation);
    }

    /** The loop of a livelock or a starvation, as the trace claims it to be. */
    public Optional<Loop> loop() {
        return Optional.ofNullable(body.claim).map(Claim::loop);
    }

    /** Opens a replay at the start. Close it when done. */
    public Replay replay() {
        return replay(start -> {});
    }

    /** The same, but first lets the caller see the start as it is before anything that is done to it from outside. */
    public Replay replay(Consumer<Replay> atStart) {
        return new Replay(body, atStart);
    }

    /**
     * Executes every step and tests the claim.
     *
     * @throws InputException naming the first line that is false
     */
    public void confirm() {
        finding();
    }

    /** {@linkplain #confirm Confirms} the trace, and says in one clause what its claim shows. It is empty for no claim. */
    public String finding() {
        try (Replay replay = replay()) {
            while (replay.next()) {
                // Each step is confirmed as it is taken.
            }
            return replay.finding();
        }
    }

    /**
     * The configuration after this many steps, for a run on its graph and identifiers. That run's protocol needs
     * the same fields, but may differ in other ways.
     */
    public Start start(int step) {
        return Start.of(new ConfigurationAtStep(body, step));
    }

    /** Confirms the trace and writes it in full, with every rule and changed field, compressed as the name asks. */
    public void write(Path file) {
        TraceWriter.toFile(file, header, writer -> writer.whole(this, body));
    }

    /** What {@link #write} would write. */
    public String text() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new TraceWriter(out, header).whole(this, body);
        return out.toString(UTF_8);
    }

    @Override
    public String toString() {
        return "Trace[" + protocol().name() + " on " + graph() + ", " + stepCount() + " steps"
                + violation().map(kind -> ", " + kind).orElse("") + "]";
    }

    /** Collects the steps of one trace. Nothing is tested until the trace is {@linkplain #confirm confirmed}. */
    public static final class Builder {
        private @Nullable TraceBody unfinished;

        private Builder(Protocol protocol, Configuration start) {
            Bounds bounds = Bounds.of(start.graph(), start.identifiers());
            unfinished = new TraceBody(
                    new TraceHeader(
                            start.graph(), start.identifiers(), protocol, bounds, protocol.program(bounds), 1, ""),
                    "the trace");
            for (int node = 0; node < start.graph().nodeCount(); node++) {
                body().add(new BodyLine(0, node, null, null, FieldValue.register(start, node)));
            }
        }

        /** The seed of the rules' coins. The default is 1. */
        public Builder seed(long value) {
            body().header = body().header.with(value, body().header.scheduler());
            return this;
        }

        /** Names the scheduler. A replay holds the steps to it if that is the name of a {@link Daemon}. */
        public Builder scheduler(String name) {
            body().header = body().header.with(body().header.seed(), name);
            return this;
        }

        /** Adds a step in which these nodes move. */
        public Builder step(int... movers) {
            body().beginStep(0);
            for (int node : movers) {
                body().add(new BodyLine(
                        0, Objects.checkIndex(node, body().header.graph().nodeCount()), null, null, null));
            }
            return this;
        }

        /**
         * Fixes what a mover of the latest step is told, in the order in which it asks. A choice is an index among the
         * candidates, and is asked only if there are two or more. An empty list leaves the answers to the seed.
         */
        public Builder answers(int node, List<Integer> choices, List<Integer> draws) {
            body().addDecisions(node, new MoveDecisions(List.copyOf(choices), List.copyOf(draws)));
            return this;
        }

        /** Ends the trace, with a claim or with none. The builder cannot be used again. */
        public Trace build(@Nullable Claim claim) {
            TraceBody whole = body();
            unfinished = null;
            whole.claim = claim;

            return new Trace(whole);
        }

        public Trace build() {
            return build(null);
        }

        private TraceBody body() {
            if (unfinished == null) {
                throw new IllegalStateException("this builder has already built its trace");
            }
            return unfinished;
        }
    }
}
