package org.selfstab.protocols.internal.setup;

import java.util.List;
import org.selfstab.compiler.internal.Definitions;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;

/** Fills a forest's trees with waves under way, which carry the key of their root, of another node, or of none. */
final class WaveSampler {
    static final List<String> WAVES = List.of("new", "open", "done");

    private static final int DONE = WAVES.indexOf("done");

    /** What each node's wave and tie must be, to go with the keys that have been written. */
    final int[] waves;

    final boolean[] tied;

    WaveSampler(Definitions file, Draft draft, RandomForest forest) {
        Field phaseField = file.field("stage.phase");
        Field piece = file.field("stage.piece");
        List<Field> signature = file.fields("signature");
        int[] owners = new int[draft.graph().nodeCount()];
        waves = new int[owners.length];
        tied = new boolean[owners.length];
        boolean ownerless = forest.oneIn(4);
        boolean joining = forest.oneIn(3);
        for (int node : forest.topDown()) {
            int parent = forest.parents()[node];
            boolean leads = forest.isTop(node) || (joining && forest.oneIn(3));
            owners[node] = !leads
                    ? owners[parent]
                    : forest.oneIn(parent == ColorPointer.NONE ? 6 : 2) ? forest.anyNode() : node;
            int lastPhase = lastPhase(file, draft, owners[node]);
            long phase = leads ? forest.below(lastPhase + 1) : draft.get(parent, phaseField);

            // A child is at its parent's stage, or has finished the one before while the parent waits for it.
            boolean returned = !leads && waves[parent] == DONE;
            boolean behind = !leads && !returned && forest.oneIn(4);
            if (behind) {
                phase = phase == 0 ? lastPhase : phase - 1;
            }
            waves[node] = returned || behind ? DONE : forest.below(WAVES.size());
            tied[node] = forest.below(2) == 1;
            draft.set(node, phaseField, phase);
            draft.set(node, piece, file.value("ownPiece", draft.around(owners[node]), phase));
            long[] own = file.values("ownSignature", draft.around(owners[node]));
            if (ownerless && owners[node] == owners[forest.topDown()[0]]) {
                own[own.length - 1] = signature.get(own.length - 1).mask();
            }
            for (int part = 0; part < own.length; part++) {
                draft.set(node, signature.get(part), own[part]);
            }
        }
    }

    private static int lastPhase(Definitions file, Draft draft, int node) {
        int phase = 0;
        while (file.value("endsPass", draft.around(node), phase, file.value("ownPiece", draft.around(node), phase))
                == 0) {
            phase++;
        }
        return phase;
    }
}
