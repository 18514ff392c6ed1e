package org.selfstab.trace;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;
import org.selfstab.engine.StepListener;
import org.selfstab.graph.internal.MemoryBudget;
import org.selfstab.protocol.Configuration;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/**
 * Streams a simulation's steps to a trace file. It holds one copy of the registers, however long the run.
 *
 * <pre>{@code
 * Result result = TraceRecorder.record(simulation, file, recorder -> simulation.run());
 * }</pre>
 */
public final class TraceRecorder {
    private final Configuration live;
    private final RegisterStore written;
    private final TraceWriter writer;

    private TraceRecorder(Configuration live, RegisterStore written, TraceWriter writer) {
        this.live = live;
        this.written = written;
        this.writer = writer;
    }

    /**
     * Records the present configuration and every step that {@code run} takes, and returns what that returns. A path
     * that cannot be written is refused before {@code run} is called. The file is compressed as its name asks, and an
     * earlier one is replaced only once the new one is whole.
     */
    public static <T> T record(Simulation simulation, Path file, Function<TraceRecorder, T> run) {
        Configuration live = simulation.configuration();
        Header header = new Header(
                live.graph(),
                live.identifiers(),
                simulation.protocol(),
                simulation.program(),
                simulation.seed(),
                simulation.scheduler().name());
        MemoryBudget.requireNative("the registers and the trace's copy of them", 2 * simulation.stateBytes());
        List<T> result = new ArrayList<>();
        try (RegisterStore written =
                new RegisterStore(live.layout(), live.graph().nodeCount())) {
            TraceWriter.toFile(
                    file,
                    header,
                    writer -> result.add(new TraceRecorder(live, written, writer).watch(simulation, run)));
        }
        return result.get(0);
    }

    private <T> T watch(Simulation simulation, Function<TraceRecorder, T> run) {
        writer.begin(live);
        for (int node = 0; node < written.nodeCount(); node++) {
            catchUp(node);
        }
        StepListener listener = this::onStep;
        simulation.addListener(listener);
        T result;
        try {
            result = run.apply(this);
        } finally {
            simulation.removeListener(listener);
        }
        noteFaults();
        writer.end(
                simulation.isLegitimate() ? Claim.STABILIZED : simulation.enabledCount() == 0 ? Claim.DEADLOCK : null);
        return result;
    }

    /** Records what has changed since the last step. Call it after injecting faults, and before the next step. */
    public void noteFaults() {
        for (int node = 0; node < written.nodeCount(); node++) {
            writer.fault(node, catchUp(node));
        }
    }

    private void onStep(StepEvent event) {
        writer.step(event.step() - 1);
        for (int move = 0; move < event.moveCount(); move++) {
            writer.move(event.node(move), event.rule(move), catchUp(event.node(move)));
        }
    }

    private List<Setting> catchUp(int node) {
        List<Setting> changes = new ArrayList<>();
        for (Field field : live.layout().fields()) {
            boolean same = field.width() < Long.SIZE
                    ? live.get(node, field) == written.get(node, field)
                    : live.getWide(node, field).equals(written.getWide(node, field));
            if (!same) {
                BigInteger value = live.getWide(node, field);
                written.set(node, field, value);
                changes.add(new Setting(field, value));
            }
        }
        return changes;
    }
}
