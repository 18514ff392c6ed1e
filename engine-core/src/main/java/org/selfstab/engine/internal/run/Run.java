package org.selfstab.engine.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Counts;
import org.selfstab.engine.internal.RandomRegisters;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.engine.internal.step.Parallelism;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Initializer;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.internal.Draws;
import org.selfstab.scheduler.internal.Interruptible;

/**
 * An engine, and the two stretches of its run that are measured: from the start to the first legitimate configuration,
 * and from a fault to the next one. While either lasts, no configuration is left before it has been tested, so the
 * counts are exact however the run is driven. A change to the network replaces the engine.
 */
public final class Run {
    public final RunSettings settings;
    public final Bounds bounds;
    public final ScenarioProgress progress = new ScenarioProgress();
    /** The digests of the protocol and the scheduler, taken before a long run gives time to rebuild them. */
    public final List<String> code;

    /** The counts at the first legitimate configuration, once there has been one. Call {@link #catchUp} before reading it. */
    public @Nullable Counts stabilization;

    /** The latest recovery, which may still last. */
    public @Nullable Episode episode;

    /** The faults so far. Each draws from the stream of its own number. */
    public long faultCount;

    final ScenarioValidator plan;
    private final int threads;

    private final Engine.MoveVisitor moverNote = this::noteMove;

    /** Any thread may ask a simulation for its configuration. */
    private volatile Engine engine;

    private OutputBits outputs;

    /** Counts the changes of configuration. */
    private long version;

    private long testedVersion = -1;
    private boolean legitimate;

    private Run(RunSettings settings, int threads) {
        Graph graph = settings.graph();
        settings.protocol().checkGraph(graph);
        Bounds first = Bounds.of(graph, settings.ids());
        Program program = settings.protocol().program(first);
        program.checkGraph(graph);
        this.settings = settings;
        this.threads = threads;
        this.code = List.of(CodeDigest.of(settings.protocol()), CodeDigest.of(settings.scheduler()));
        this.plan = new ScenarioValidator(settings, program);
        this.bounds = first.withMaxDegree(plan.maxDegree);
        this.engine = newEngine(
                plan.maxDegree > graph.maxDegree() ? settings.protocol().program(bounds) : program,
                graph,
                settings.ids());
        this.outputs = new OutputBits(engine);
    }

    private Engine newEngine(Program program, Graph graph, Identifiers ids) {
        new MemoryEstimate(program, graph.nodeCount(), threads).require(settings.scheduler());
        return new Engine(graph, ids, program, settings.scheduler(), settings.seed(), Parallelism.of(threads));
    }

    /** Writes the first state of a run. */
    @FunctionalInterface
    public interface Beginning<E extends Exception> {
        void write(Run run) throws E;
    }

    /** Allocates a run, and lets the caller write its first state. If that fails, nothing stays allocated. */
    public static <E extends Exception> Run open(RunSettings settings, int threads, Beginning<E> beginning) throws E {
        try {
            Run run = new Run(settings, threads);
            try {
                beginning.write(run);
                return run;
            } catch (Throwable failure) {
                run.engine.close();
                throw failure;
            }
        } catch (OutOfMemoryError failure) {
            throw MemoryBudget.exhausted("a run on " + settings.graph().nodeCount() + " nodes", failure);
        }
    }

    /** What the event of this number does to the network, if that was known before the run. */
    public Optional<NetworkChange> plannedChange(int event) {
        return Optional.ofNullable(plan.changes.get(event));
    }

    long version() {
        return version;
    }

    public Engine engine() {
        return engine;
    }

    public boolean isLegitimate() {
        engine.store().checkOpen();
        if (testedVersion != version) {
            legitimate = engine.isLegitimate();
            testedVersion = version;
            if (legitimate && stabilization == null) {
                stabilization = engine.counts().copy();
            }
            if (legitimate && isRecovering()) {
                episode = requireNonNull(episode).endedAt(engine.counts());
            }
        }
        return legitimate;
    }

    private boolean isRecovering() {
        return episode != null && episode.until() == null;
    }

    /** Brings the measurements, the round and the chooser up to date with the current configuration. */
    public void catchUp() {
        engine.hasEnabledNode();
        if (stabilization == null || isRecovering()) {
            isLegitimate();
        }
    }

    /** Takes one step, and returns false instead if no node is enabled. A slow chooser gives up once {@code stop} holds. */
    boolean step(BooleanSupplier stop) {
        catchUp();
        if (engine.chooser() instanceof Interruptible slow) {
            slow.stopWhen(stop);
        }
        if (!engine.step()) {
            return false;
        }
        version++;
        if (isRecovering() || progress.isUnderAttack()) {
            engine.forEachMove(moverNote);
        }
        return true;
    }

    private void noteMove(int node, int rule, long[] difference, int from) {
        if (engine.program().isTalkative() && !outputs.changedBy(node, difference, from)) {
            return;
        }
        if (isRecovering()) {
            requireNonNull(episode).moved().set(node);
        }
        if (progress.isUnderAttack()) {
            requireNonNull(progress.attack).moved().set(node);
        }
    }

    /** Redraws the variables of Byzantine nodes. That is no fault: it begins no recovery and ends no round. */
    void redraw(BitSet nodes, long stream) {
        catchUp();
        RandomRegisters values = new RandomRegisters(Faults.variables(engine.program()), stream);
        nodes.stream().forEach(node -> values.redraw(engine.draft(), node));
        version++;
    }

    /** Changes the network, which is a fault at each node that loses or gains a neighbour. */
    void change(NetworkChange change) {
        catchUp();
        BitSet touched = rewire(change).touched();
        FaultDraft draft = new FaultDraft(engine.draft(), engine.program());
        draft.struck().or(touched);
        draft.finish();
        noteFault(draft.struck());
    }

    /** Moves the registers and counts to an engine on the changed network. If that is refused, nothing has changed. */
    public StateMigration rewire(NetworkChange change) {
        StateMigration migration = change.applyTo(engine.configuration().graph());
        settings.protocol().checkGraph(migration.graph());
        engine.program().checkGraph(migration.graph());
        Identifiers ids = migration.carry(engine.configuration().identifiers());
        Engine next = newEngine(engine.program(), migration.graph(), ids);
        migration.carry(engine.store(), next.store());
        next.disturbAll();
        next.counts().set(engine.counts());
        engine.close();
        engine = next;
        outputs = new OutputBits(next);
        episode = episode == null ? null : episode.renumbered(migration);
        progress.renumber(migration);
        return migration;
    }

    /** Returns the nodes that were struck. If the fault throws, whatever it had written still counts as a fault. */
    public BitSet inject(Initializer fault) {
        catchUp();
        FaultDraft draft = new FaultDraft(engine.draft(), engine.program());
        try {
            fault.write(draft, Draws.at(Draws.stream(settings.seed(), "faults"), faultCount));
        } finally {
            draft.finish();
            if (!draft.struck().isEmpty()) {
                noteFault(draft.struck());
            }
        }
        return draft.struck();
    }

    private void noteFault(BitSet struck) {
        if (!isRecovering()) {
            episode = Episode.beginningAt(engine.counts());
        }
        requireNonNull(episode).struck().or(struck);
        faultCount++;
        version++;
        // What follows is an execution from an arbitrary configuration, and its rounds must count from there.
        engine.endRound();
    }
}
