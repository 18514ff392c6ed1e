package org.selfstab.trace;

import java.util.function.IntConsumer;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.internal.StoreDraft;
import org.selfstab.engine.internal.run.NetworkChange;
import org.selfstab.engine.internal.run.StateMigration;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Program;
import org.selfstab.store.internal.RegisterStore;
import org.selfstab.trace.internal.TraceHeader;

/** The registers of one network, apart from any engine. */
record NetworkRegisters(Graph graph, Identifiers identifiers, RegisterStore store) implements AutoCloseable {
    /** All zero, on the trace's first network. */
    static NetworkRegisters of(TraceHeader header) {
        return new NetworkRegisters(
                header.graph(),
                header.identifiers(),
                new RegisterStore(header.program().layout(), header.graph().nodeCount()));
    }

    /** Lets the program amend them, and reports the nodes that it changes. */
    void assume(Program program, IntConsumer onChange) {
        program.assume(new StoreDraft(graph, identifiers, store, onChange));
    }

    /** Carries them over to the changed network as a run does, and frees these. */
    NetworkRegisters after(Disturbance change, Program program) {
        StateMigration migration = new NetworkChange(change.kind(), change.labels()).applyTo(graph);
        Graph changed = migration.graph();
        NetworkRegisters next = new NetworkRegisters(
                changed, migration.carry(identifiers), new RegisterStore(store.layout(), changed.nodeCount()));
        migration.carry(store, next.store);
        if (!migration.touched().isEmpty()) {
            next.assume(program, node -> {});
        }
        close();
        return next;
    }

    @Override
    public void close() {
        store.close();
    }
}
