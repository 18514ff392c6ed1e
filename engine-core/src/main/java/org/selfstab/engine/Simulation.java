package org.selfstab.engine;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.engine.internal.run.Caveats;
import org.selfstab.engine.internal.run.Options;
import org.selfstab.engine.internal.run.Run;
import org.selfstab.engine.internal.run.RunSettings;
import org.selfstab.engine.internal.run.ScenarioPlayer;
import org.selfstab.engine.internal.snapshot.SnapshotFile;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.internal.PeakMemory;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocol.internal.Roots;
import org.selfstab.scheduler.Scheduler;
import org.selfstab.scheduler.internal.Interruptible;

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
    private final Run run;
    private final ScenarioPlayer player;
    private final Listeners listeners;
    private final AtomicBoolean cancelled = new AtomicBoolean();

    /** A resumed run has none. */
    private final @Nullable Start start;

    private long runNanos;
    private long abandonedStep = -1;

    private Simulation(Run run, @Nullable Start start) {
        this.run = run;
        this.start = start;
        this.listeners = new Listeners(this, run);
        this.player = new ScenarioPlayer(run, listeners);
    }

    public static Builder of(Graph graph, Protocol protocol) {
        return new Builder(graph, protocol);
    }

    /** Plays any {@link Scenario}, and steps until the configuration is legitimate after it. */
    public Result run() {
        return run(Limits.none());
    }

    /** The same, but stops when a limit is reached. A later call goes on from there. */
    public Result run(Limits limits) {
        return run(limits, ChronoUnit.FOREVER.getDuration(), soFar -> {});
    }

    /** The same, and pauses between two steps at this interval to show the result so far. Unlike a listener, it costs nothing a step. */
    public synchronized Result run(Limits limits, Duration interval, Consumer<Result> pause) {
        long started = System.nanoTime();
        long resumed = started;
        long intervalNanos = Limits.nanos(interval);
        // A step that a timeout has cut short is finished by the next call, so that short calls still get on.
        BooleanSupplier stop = () -> isCancelled() || (abandonedStep != steps() && limits.isTimeUp(started));
        Outcome outcome = reasonToStop(limits, started);
        while (outcome == null) {
            if (intervalNanos != Long.MAX_VALUE && System.nanoTime() - resumed >= intervalNanos) {
                pause.accept(result(Outcome.TIMED_OUT, resumed));
                resumed = System.nanoTime();
            }
            try {
                if (!advance(stop)) {
                    player.idleUntil(Math.min(player.nextTime(), limits.maxSteps));
                }
            } catch (Interruptible.Abandoned unfinished) {
                abandonedStep = steps();
            }
            outcome = reasonToStop(limits, started);
        }
        return result(outcome, resumed);
    }

    private Result result(Outcome outcome, long resumed) {
        runNanos += System.nanoTime() - resumed;
        return Result.of(outcome, run, player.isThrough(), Duration.ofNanos(runNanos));
    }

    private boolean isCancelled() {
        return cancelled.get() || Thread.currentThread().isInterrupted();
    }

    private @Nullable Outcome reasonToStop(Limits limits, long started) {
        player.play();
        boolean cancelling = cancelled.get() && cancelled.getAndSet(false);
        if (run.isLegitimate() && player.isOver()) {
            return Outcome.STABILIZED;
        }
        if (!run.engine().hasEnabledNode() && player.nextTime() == Long.MAX_VALUE) {
            return Outcome.DEADLOCKED;
        }
        if (cancelling || Thread.currentThread().isInterrupted()) {
            return Outcome.CANCELLED;
        }
        if (player.clock() >= limits.maxSteps || player.isCutShort()) {
            return Outcome.STEP_LIMIT;
        }
        return limits.isTimeUp(started) ? Outcome.TIMED_OUT : null;
    }

    /** Takes one step, even from a legitimate configuration, and plays no event. Returns false instead if no node is enabled. */
    public synchronized boolean step() {
        return advance(() -> false);
    }

    private boolean advance(BooleanSupplier stop) {
        if (!player.step(stop)) {
            return false;
        }
        listeners.stepped();
        return true;
    }

    /**
     * Corrupts registers now, between two steps. The next {@link Result} has the {@link Recovery}.
     *
     * @throws InputException if the fault names a node or field that there is not, or an input of the protocol
     */
    public synchronized void inject(Fault fault) {
        listeners.struck(Disturbance.Kind.FAULT, run.inject(fault.writer.apply(program())));
    }

    /**
     * Writes a {@link Snapshot}. Any earlier file stays whole until the new one is complete and on disk.
     *
     * @throws InputException if the file cannot be written
     */
    public synchronized void save(Path file) {
        SnapshotFile.save(run, file);
    }

    /** Makes the current call to {@code run}, or else the next, return between two steps. Any thread may call this. */
    public void cancel() {
        cancelled.set(true);
    }

    public void addListener(StepListener listener) {
        listeners.add(listener);
    }

    public void removeListener(StepListener listener) {
        listeners.remove(listener);
    }

    public synchronized boolean isLegitimate() {
        return run.isLegitimate();
    }

    /** The steps taken in all, including those after the first legitimate configuration. */
    public synchronized long steps() {
        return run.engine().steps();
    }

    public synchronized int enabledCount() {
        return run.engine().enabledCount();
    }

    /** The rule that the node would fire, or the first of those between which a choice will decide. */
    public synchronized Optional<String> enabledRule(int node) {
        int rule = run.engine()
                .enabledRule(Objects.checkIndex(node, configuration().graph().nodeCount()));
        return rule == RuleTable.NONE
                ? Optional.empty()
                : Optional.of(run.engine().rules().name(rule));
    }

    /** The nodes that now take themselves for leaders, in ascending order. There are none unless the protocol elects. */
    public synchronized int[] leaders() {
        return IntStream.range(0, configuration().graph().nodeCount())
                .filter(node -> program().isLeader(configuration(), node))
                .toArray();
    }

    /** The live registers and the present network. Ask again after a scenario has changed the network. */
    public Configuration configuration() {
        return run.engine().configuration();
    }

    /** The network that the run began on, before any crash, cut or link. */
    public Graph firstGraph() {
        return run.settings.graph();
    }

    /** The value of {@link Builder#start}. A resumed run has none. */
    public Optional<Start> start() {
        return Optional.ofNullable(start);
    }

    public Protocol protocol() {
        return run.settings.protocol();
    }

    public Program program() {
        return run.engine().program();
    }

    /** What sized the {@link #program}: the first network, with room for any links that the scenario adds. */
    public Bounds bounds() {
        return run.bounds;
    }

    public Scheduler scheduler() {
        return run.settings.scheduler();
    }

    public long seed() {
        return run.settings.seed();
    }

    /** The value of {@link Builder#scenario}. */
    public Scenario scenario() {
        return Scenario.of(run.settings.events());
    }

    /** If this run is not known to stabilize, or may take very long to, says so and names the remedy. */
    public Optional<String> caveat() {
        return Caveats.of(run, start != null && start.arbitrary);
    }

    /** A sentence for each thing that came with the graph, such as a root or weights, and has no effect on this run. */
    public List<String> notes() {
        Graph graph = configuration().graph();
        List<String> ofStart = start == null ? List.of() : start.ignored(graph);
        return Stream.concat(program().ignored(graph).stream(), ofStart.stream())
                .toList();
    }

    /** The size of the off-heap block. */
    public long stateBytes() {
        return run.engine().store().sizeInBytes();
    }

    /**
     * The most memory that the whole process has held at once: its peak resident size on Linux, and elsewhere an estimate,
     * which counts only the registers of simulations that are still open.
     */
    public static long peakBytes() {
        return PeakMemory.bytes();
    }

    /** A hash of every register, as 16 hexadecimal digits. */
    public synchronized String stateHash() {
        return HexFormat.of().toHexDigits(run.engine().store().hash());
    }

    /** Stops any run, and frees the registers and threads. After that, reading or stepping throws. */
    @Override
    public void close() {
        cancel();
        synchronized (this) {
            run.engine().close();
        }
    }

    /** The options of a simulation. */
    public static final class Builder {
        private static final int MAX_THREADS = 1024;

        private final Options options;
        private Start start = Start.random();
        private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

        private Builder(Graph graph, Protocol protocol) {
            this.options = new Options(graph, protocol);
        }

        /** The default is {@link Identifiers#labels}. */
        public Builder identifiers(Identifiers ids) {
            int nodes = options.graph.nodeCount();
            if (ids.count() != nodes) {
                throw new InputException("there are " + ids.count() + " identifiers for " + nodes + " nodes");
            }
            options.ids = ids;
            return this;
        }

        /** The default is synchronous. */
        public Builder scheduler(Scheduler daemon) {
            options.scheduler = daemon;
            return this;
        }

        /** The default is random. */
        public Builder start(Start configuration) {
            start = configuration;
            return this;
        }

        /** Seeds the start, the scheduler, faults and the rules' coins. The default is 1. */
        public Builder seed(long value) {
            options.seed = value;
            return this;
        }

        /** Makes {@code run} play these events. {@link #open} refuses those that cannot happen. */
        public Builder scenario(Scenario events) {
            options.scenario = events.events();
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
            RunSettings settings = options.withDefaults();
            return new Simulation(
                    Run.open(settings, threads, run -> {
                        Roots.requireKnown(settings.graph(), run.engine().program());
                        start.write(run.engine(), settings.seed());
                    }),
                    start);
        }

        /**
         * Goes on from a snapshot exactly as the saved run would have. The start is ignored, and options that have not
         * been set take the snapshot's values.
         *
         * @throws InputException if the graph, the protocol or an option that has been set differs from the snapshot's.
         *     The number of threads may differ, and so may the scenario until it has begun.
         */
        public Simulation resume(Snapshot snapshot) {
            return new Simulation(snapshot.file.resume(options, threads), null);
        }
    }
}
