package org.selfstab.protocols.internal.setup;

import java.util.stream.IntStream;
import org.selfstab.compiler.internal.Definitions;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;

/** Makes a start meet what the paper's printed algorithms assume. */
final class PrintedStarts {
    private PrintedStarts() {}

    /** The paper's identifiers begin at 1, so each gains 1 if some node's is 0. */
    static void identify(Definitions file, Draft draft) {
        Identifiers ids = draft.identifiers();
        Field field = file.field("ID");
        long shift = IntStream.range(0, ids.count()).anyMatch(node -> ids.word(node, 0) == 0) ? 1 : 0;
        for (int node = 0; node < ids.count(); node++) {
            draft.set(node, field, ids.word(node, 0) + shift);
        }
    }

    static void anyPointers(Definitions file, Draft draft) {
        identify(file, draft);
        confine(draft, pointer(file, "p"));
    }

    static void forest(Definitions file, Draft draft) {
        anyPointers(file, draft);
        pointer(file, "p").cutCycles(draft, false);
    }

    static void turningForest(Definitions file, Draft draft) {
        anyPointers(file, draft);
        pointer(file, "p").cutCycles(draft, true);
        confine(draft, pointer(file, "new"));
    }

    private static ColorPointer pointer(Definitions file, String variable) {
        return new ColorPointer(file.field("ID"), file.field(variable));
    }

    /** Makes each value of a pointer name a neighbour, or nobody. */
    private static void confine(Draft draft, ColorPointer pointer) {
        Graph graph = draft.graph();
        for (int node = 0; node < graph.nodeCount(); node++) {
            long value = draft.get(node, pointer.field());
            if (value != 0 && pointer.target(draft, node) == ColorPointer.NONE) {
                int port = (int) (value % (graph.degree(node) + 1));
                draft.set(
                        node,
                        pointer.field(),
                        port == graph.degree(node) ? 0 : draft.get(graph.neighbor(node, port), pointer.color()));
            }
        }
    }
}
