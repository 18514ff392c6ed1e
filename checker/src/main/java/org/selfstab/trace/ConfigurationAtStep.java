package org.selfstab.trace;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.internal.run.NetworkChange;
import org.selfstab.engine.internal.run.StateMigration;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Initializer;
import org.selfstab.store.Field;
import org.selfstab.trace.internal.TraceBody;

/** One configuration of a trace, as the start of a run. */
final class ConfigurationAtStep implements Initializer {
    final Graph graph;
    final Identifiers identifiers;

    private final TraceBody body;
    private final int step;

    ConfigurationAtStep(TraceBody body, int step) {
        if (step < 0 || step > body.stepCount()) {
            throw body.error(0, "its configurations are 0 to " + body.stepCount() + ", so there is no " + step);
        }
        this.body = body;
        this.step = step;
        Graph network = body.header.graph();
        Identifiers ids = body.header.identifiers();
        for (int earlier = 0; earlier <= step; earlier++) {
            for (TraceBody.BodyLine entry : body.disturbances(earlier)) {
                Disturbance change = Objects.requireNonNull(entry.disturbance());
                if (change.kind().changesNetwork()) {
                    StateMigration migration = new NetworkChange(change.kind(), change.labels()).applyTo(network);
                    network = migration.graph();
                    ids = migration.carry(ids);
                }
            }
        }
        this.graph = network;
        this.identifiers = ids;
    }

    @Override
    public void write(Draft draft, long seed) {
        if (!draft.graph().equals(graph)) {
            throw body.error(
                    0,
                    "it is for another graph, one of " + graph.nodeCount() + " nodes and " + graph.edgeCount()
                            + " edges");
        }
        if (draft.identifiers().fingerprint() != identifiers.fingerprint()) {
            throw body.error(0, "it is for other identifiers");
        }
        try (Replay replay = new Replay(body, start -> {})) {
            while (replay.step() < step) {
                replay.next();
            }
            copy(replay.configuration(), draft);
        }
    }

    private void copy(Configuration source, Draft draft) {
        List<Field> from = source.layout().fields();
        List<Field> to = draft.layout().fields();
        if (!names(from).equals(names(to))) {
            throw body.error(
                    0, "it holds registers of " + body.header.protocol().name() + ", whose fields are not this run's");
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int i = 0; i < from.size(); i++) {
                BigInteger value = source.getWide(node, from.get(i));
                if (value.compareTo(to.get(i).max()) > 0) {
                    throw body.error(
                            0,
                            "it has " + from.get(i) + "=" + value + ", but this run's options allow at most "
                                    + to.get(i).max());
                }
                draft.set(node, to.get(i), value);
            }
        }
    }

    private static List<String> names(List<Field> fields) {
        return fields.stream().map(Field::name).toList();
    }
}
