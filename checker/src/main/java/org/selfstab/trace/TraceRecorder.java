package org.selfstab.trace;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;
import org.selfstab.engine.StepListener;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.protocol.Configuration;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;
import org.selfstab.trace.internal.FieldValue;
import org.selfstab.trace.internal.MoveDecisions;
import org.selfstab.trace.internal.TraceHeader;
import org.selfstab.trace.internal.TraceWriter;

/**
 * Streams a simulation's steps and disturbances to a trace file. It holds one copy of the registers, however long the run.
 *
 * <pre>{@code
 * Result result = TraceRecorder.record(simulation, file, simulation::run);
 * }</pre>
 */
public final class TraceRecorder {
    private TraceRecorder() {}

    /**
     * Records the present configuration and all that happens during {@code run}, and returns what that returns. A path
     * that cannot be written is refused before {@code run} is called. The file is compressed as its name asks, and an
     * earlier one is replaced only once the new one is whole.
     */
    public static <T> T record(Simulation simulation, Path file, Supplier<T> run) {
        Configuration live = simulation.configuration();
        TraceHeader header = new TraceHeader(
                live.graph(),
                live.identifiers(),
                simulation.protocol(),
                simulation.bounds(),
                simulation.program(),
                simulation.seed(),
                simulation.scheduler().name());
        MemoryBudget.requireNative("the registers and the trace's copy of them", 2 * simulation.stateBytes());
        List<T> result = new ArrayList<>();
        TraceWriter.toFile(file, header, writer -> result.add(new StepWriter(simulation, header, writer).watch(run)));
        return result.get(0);
    }

    private static final class StepWriter implements StepListener {
        private final Simulation simulation;
        private final TraceWriter writer;
        private Configuration live;

        /** What a replay of the lines so far would hold. */
        private NetworkRegisters written;

        private long stepsHeard;

        /** Whether an earlier listener has injected a fault after a step that this one has yet to hear of. */
        private boolean overtaken;

        StepWriter(Simulation simulation, TraceHeader header, TraceWriter writer) {
            this.simulation = simulation;
            this.writer = writer;
            this.live = simulation.configuration();
            this.stepsHeard = simulation.steps();
            this.written = NetworkRegisters.of(header);
        }

        <T> T watch(Supplier<T> run) {
            T result;
            try {
                writer.begin(live, stepsHeard);
                for (int node = 0; node < live.graph().nodeCount(); node++) {
                    catchUp(node);
                }
                simulation.addListener(this);
                result = run.get();
            } finally {
                simulation.removeListener(this);
                written.close();
            }
            boolean legitimate = simulation.isLegitimate();
            writer.end(
                    legitimate ? Claim.STABILIZED : simulation.enabledCount() == 0 ? Claim.DEADLOCK : null,
                    live.graph());
            return result;
        }

        @Override
        public void onStep(StepEvent event) {
            stepsHeard = event.step();
            writer.step();
            for (int move = 0; move < event.moveCount(); move++) {
                writer.move(
                        live.graph(),
                        event.node(move),
                        event.rule(move),
                        MoveDecisions.NONE,
                        overtaken ? null : catchUp(event.node(move)));
            }
            if (overtaken) {
                // The fault may have hidden what the movers wrote, so their whole registers stand in for it.
                for (int move = 0; move < event.moveCount(); move++) {
                    catchUp(event.node(move));
                    writer.write(
                            Kind.FAULT, live.graph(), event.node(move), FieldValue.register(live, event.node(move)));
                }
                overtaken = false;
                writeFaults();
            }
        }

        @Override
        public void onDisturbance(Simulation disturbed, Disturbance disturbance) {
            Kind kind = disturbance.kind();
            if (kind.changesNetwork()) {
                live = simulation.configuration();
                written = written.after(disturbance, simulation.program());
                writer.change(disturbance);
            } else if (kind == Kind.BYZANTINE) {
                disturbance.labels().stream()
                        .map(live.graph()::indexOf)
                        .forEach(node -> writer.write(kind, live.graph(), node, catchUp(node)));
            } else {
                overtaken = simulation.steps() > stepsHeard;
                if (!overtaken) {
                    writeFaults();
                }
            }
        }

        /** Looks at every node, because the program may have amended more than the fault struck. */
        private void writeFaults() {
            for (int node = 0; node < live.graph().nodeCount(); node++) {
                writer.write(Kind.FAULT, live.graph(), node, catchUp(node));
            }
        }

        private List<FieldValue> catchUp(int node) {
            RegisterStore store = written.store();
            List<FieldValue> changes = new ArrayList<>();
            for (Field field : live.layout().fields()) {
                boolean same = field.width() < Long.SIZE
                        ? live.get(node, field) == store.get(node, field)
                        : live.getWide(node, field).equals(store.getWide(node, field));
                if (!same) {
                    BigInteger value = live.getWide(node, field);
                    store.set(node, field, value);
                    changes.add(new FieldValue(field, value));
                }
            }
            return changes;
        }
    }
}
