package org.selfstab.engine.internal.snapshot;

import java.util.TreeMap;
import org.selfstab.engine.internal.run.Options;
import org.selfstab.engine.internal.run.Run;
import org.selfstab.engine.internal.run.RunSettings;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;

/** Decides whether a snapshot can go on with the options that a user has set. Each refusal gives its reason. */
final class Compatibility {
    private Compatibility() {}

    static void checkOptions(SnapshotHeader saved, Options given) {
        checkGraph(saved, given.graph);
        requireSame("the protocol ", saved.protocol, given.protocol.name());
        requireSame("the protocol options ", saved.options, new TreeMap<>(given.protocol.options()));
        if (given.scheduler != null) {
            requireSame("the scheduler ", saved.scheduler, given.scheduler.name());
        }
        if (given.seed != null) {
            requireSame("the seed ", saved.seed, given.seed);
        }
        if (given.ids != null && given.ids.fingerprint() != saved.idsHash) {
            throw new InputException("it was saved with other identifiers; leave them unset to use its own");
        }
    }

    /** Until the first event, a run is the same whatever is planned. */
    static void checkEvents(SnapshotHeader saved, RunSettings settings) {
        if (saved.eventsDone != 0 && !saved.scenario.equals(settings.events())) {
            throw new InputException("it was saved after other events had begun, from " + saved.scenario
                    + "; leave them unset to use its own");
        }
    }

    static void checkProgram(SnapshotHeader saved, Run run) {
        Engine engine = run.engine();
        // Version 1 began when a root and a ring's direction were only in registers, and a file's marks meant nothing.
        boolean inRegisters = saved.version == 1 && !engine.program().inputs().isEmpty();
        if (!inRegisters && saved.givensHash != SnapshotHeader.givensHash(run.settings.graph(), engine.program())) {
            throw new InputException("it was saved with other weights, directions, inputs or another root");
        }
        if (saved.programHash != SnapshotHeader.programHash(engine)) {
            if (!saved.scenario.equals(run.settings.events())) {
                throw new InputException("its fields were sized for other events; added links can raise the degree");
            }
            throw new InputException("it was saved by another version of the protocol " + saved.protocol
                    + ", with other fields or rules (" + saved.width + " bits a node then, "
                    + engine.program().layout().width() + " now)");
        }
        for (int i = 0; i < saved.code.size(); i++) {
            if (!saved.code.get(i).equals(run.code.get(i))) {
                throw new InputException("the code of the "
                        + (i == 0 ? "protocol " + saved.protocol : "scheduler " + saved.scheduler)
                        + " has changed since it was saved; restore that version, or start a new run");
            }
        }
    }

    private static void checkGraph(SnapshotHeader saved, Graph graph) {
        if (saved.nodes != graph.nodeCount() || saved.edges != graph.edgeCount()) {
            throw new InputException("it is from another graph, with " + saved.nodes + " nodes and " + saved.edges
                    + " edges; this one has " + graph.nodeCount() + " and " + graph.edgeCount());
        }
        if (saved.graphHash != CsrGraph.of(graph).fingerprint()) {
            throw new InputException(
                    "it is from another graph, of the same size but with other edges or labels, or another order of ports");
        }
    }

    private static void requireSame(String what, Object saved, Object given) {
        if (!saved.equals(given)) {
            throw new InputException("it was saved with " + what + saved + ", not " + given);
        }
    }
}
