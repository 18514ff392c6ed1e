package org.selfstab.engine;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Caveats;
import org.selfstab.engine.internal.Engine;
import org.selfstab.engine.internal.Parallelism;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.Schedulers;
import org.selfstab.store.Field;

/**
 * One protocol running on one graph.
 *
 * <pre>{@code
 * try (Simulation simulation = Simulation.of(graph, protocol).seed(7).open()) {
 *     Result result = simulation.run();
 * }
 * }</pre>
 *
 * <p>Every configuration and count depends on the graph, the options and the seed, and never on the number of threads.
 * The registers live off the heap until {@link #close}. Use a simulation from one thread at a time; only {@link #cancel}
 * and {@link #close} may be called from another.
 */
public final class Simulation implements AutoCloseable {
    private final Protocol protocol;
    private final Scheduler scheduler;
    private final long seed;
    private final Engine engine;
    private final StepEvent event;
    private final List<StepListener> listeners = new CopyOnWriteArrayList<>();
    private volatile boolean cancelled;
    private long runNanos;

    private Simulation(Builder options, Engine engine) {
        this.protocol = options.protocol;
        this.scheduler = options.scheduler;
        this.seed = options.seed;
        this.engine = engine;
        this.event = new StepEvent(this, engine);
    }

    public static Builder of(Graph graph, Protocol protocol) {
        return new Builder(graph, protocol);
    }

    /** Steps until the configuration is legitimate. */
    public Result run() {
        return run(Limits.none());
    }

    /** Steps until the configuration is legitimate or a limit is reached. A later call goes on from there. */
    public synchronized Result run(Limits limits) {
        long started = System.nanoTime();
        Outcome outcome = reasonToStop(limits, started);
        while (outcome == null) {
            advance();
            outcome = reasonToStop(limits, started);
        }
        runNanos += System.nanoTime() - started;
        return new Result(outcome, engine.counts(), engine.rules(), Duration.ofNanos(runNanos));
    }

    private @Nullable Outcome reasonToStop(Limits limits, long started) {
        if (engine.isLegitimate()) {
            return Outcome.STABILIZED;
        }
        if (!engine.hasEnabledNode()) {
            return Outcome.DEADLOCKED;
        }
        if (cancelled || Thread.currentThread().isInterrupted()) {
            cancelled = false;
            return Outcome.CANCELLED;
        }
        if (engine.steps() >= limits.maxSteps) {
            return Outcome.STEP_LIMIT;
        }
        boolean timed = limits.timeoutNanos != Long.MAX_VALUE;
        return timed && System.nanoTime() - started >= limits.timeoutNanos ? Outcome.TIMED_OUT : null;
    }

    /** Takes one step, even from a legitimate configuration. Returns false instead if no node is enabled. */
    public synchronized boolean step() {
        return advance();
    }

    private boolean advance() {
        if (!engine.step()) {
            return false;
        }
        if (!listeners.isEmpty()) {
            event.load();
            for (StepListener listener : listeners) {
                listener.onStep(event);
            }
        }
        return true;
    }

    /** Makes the current call to {@code run}, or else the next, return after its step. Any thread may call this. */
    public void cancel() {
        cancelled = true;
    }

    public void addListener(StepListener listener) {
        listeners.add(listener);
    }

    public void removeListener(StepListener listener) {
        listeners.remove(listener);
    }

    public synchronized boolean isLegitimate() {
        return engine.isLegitimate();
    }

    public synchronized int enabledCount() {
        return engine.enabledCount();
    }

    /** The rule that the node would fire. */
    public synchronized Optional<String> enabledRule(int node) {
        int rule = engine.enabledRule(
                Objects.checkIndex(node, configuration().graph().nodeCount()));
        return rule == RuleTable.NONE
                ? Optional.empty()
                : Optional.of(engine.rules().name(rule));
    }

    /** The nodes that now take themselves for leaders, in ascending order. There are none unless the protocol elects. */
    public synchronized int[] leaders() {
        Field field = program().leaderField().orElse(null);
        long value = program().leaderValue();
        return IntStream.range(0, field == null ? 0 : configuration().graph().nodeCount())
                .filter(node -> configuration().get(node, Objects.requireNonNull(field)) == value)
                .toArray();
    }

    /** The live registers. */
    public Configuration configuration() {
        return engine.configuration();
    }

    public Protocol protocol() {
        return protocol;
    }

    public Program program() {
        return engine.program();
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public long seed() {
        return seed;
    }

    /** Unless the protocol is known to stabilize on this graph under this scheduler, says so and names the remedy. */
    public Optional<String> caveat() {
        return Caveats.of(protocol.name(), program(), scheduler, configuration().graph());
    }

    /** The size of the off-heap block. */
    public long stateBytes() {
        return engine.store().sizeInBytes();
    }

    /** A hash of every register, as 16 hexadecimal digits. */
    public synchronized String stateHash() {
        return HexFormat.of().toHexDigits(engine.store().hash());
    }

    /** Stops any run, and frees the registers and threads. After that, reading or stepping throws. */
    @Override
    public void close() {
        cancel();
        synchronized (this) {
            engine.close();
        }
    }

    /** The options of a simulation. */
    public static final class Builder {
        private static final int MAX_THREADS = 1024;

        private final Graph graph;
        private final Protocol protocol;
        private @Nullable Identifiers identifiers;
        private Scheduler scheduler = Schedulers.synchronous();
        private Start start = Start.random();
        private long seed = 1;
        private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

        private Builder(Graph graph, Protocol protocol) {
            this.graph = graph;
            this.protocol = protocol;
        }

        /** The default is {@link Identifiers#labels}. */
        public Builder identifiers(Identifiers ids) {
            if (ids.count() != graph.nodeCount()) {
                throw new InputException(
                        "there are " + ids.count() + " identifiers for " + graph.nodeCount() + " nodes");
            }
            identifiers = ids;
            return this;
        }

        /** The default is synchronous. */
        public Builder scheduler(Scheduler daemon) {
            scheduler = daemon;
            return this;
        }

        /** The default is random. */
        public Builder start(Start configuration) {
            start = configuration;
            return this;
        }

        /** Seeds the start, the scheduler and the rules' coins. The default is 1. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** The default is every core. */
        public Builder threads(int count) {
            if (count < 1 || count > MAX_THREADS) {
                throw new InputException("the number of threads must be from 1 to " + MAX_THREADS + ", not " + count);
            }
            threads = count;
            return this;
        }

        /**
         * Allocates the registers and writes the start.
         *
         * @throws InputException if the protocol refuses the graph, or the run cannot fit in memory
         */
        public Simulation open() {
            protocol.checkGraph(graph);
            Identifiers ids = identifiers == null ? Identifiers.labels(graph) : identifiers;
            Program program = protocol.program(Bounds.of(graph, ids));
            Engine engine = new Engine(graph, ids, program, scheduler, seed, Parallelism.of(threads));
            try {
                start.write(engine, seed);
                return new Simulation(this, engine);
            } catch (RuntimeException | Error failure) {
                engine.close();
                throw failure;
            }
        }
    }
}
