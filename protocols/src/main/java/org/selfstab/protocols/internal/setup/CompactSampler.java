package org.selfstab.protocols.internal.setup;

import org.selfstab.compiler.internal.Definitions;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;

/** Nearly consistent starts for c-le and its layers. */
final class CompactSampler {
    private CompactSampler() {}

    static void colors(Definitions file, Draft draft, long seed) {
        RandomForest forest = new RandomForest(draft, seed, 1);
        writeDegrees(file, draft);
        writeTournaments(file, draft, forest, forest.topDown());
        forest.perturb();
    }

    /** Gives these nodes few colours, so that they clash, and tournaments that are under way. */
    static void writeTournaments(Definitions file, Draft draft, RandomForest forest, int[] nodes) {
        Field color = file.field("color");
        int colors = 1 + forest.below((int) Math.min(3, color.mask()));
        int phase = forest.below((int) file.constant("lastBidPhase"));
        for (int node : nodes) {
            int answered = phase + forest.below(2);
            draft.set(node, color, 1 + forest.below(colors));
            draft.set(node, file.field("conflict"), forest.oneIn(2) ? 1 : forest.below(colors + 1));
            draft.set(node, file.field("answer.phase"), answered);
            draft.set(node, file.field("answer.piece"), file.value("bid", draft.around(node), answered));
            draft.set(node, file.field("verdict.phase"), phase);
            int winner = forest.oneIn(2) ? node : forest.anyNear(node);
            draft.set(node, file.field("verdict.piece"), file.value("bid", draft.around(winner), phase));
        }
    }

    static void pointers(Definitions file, Draft draft, long seed) {
        new RandomForest(draft, seed, 1).write(ColorPointer.parent(file), file.field("status"));
    }

    static void labels(Definitions file, Draft draft, long seed) {
        labelled(file, draft, seed).perturb();
    }

    /** The same, with waves under way. */
    static void trees(Definitions file, Draft draft, long seed) {
        writeDegrees(file, draft);
        RandomForest forest = labelled(file, draft, seed);
        WaveSampler waves = new WaveSampler(file, draft, forest);
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, file.field("wave"), waves.waves[node]);
            draft.set(node, file.field("tied"), waves.tied[node] ? 1 : 0);
        }
        forest.perturb();
    }

    private static RandomForest labelled(Definitions file, Draft draft, long seed) {
        RandomForest forest = new RandomForest(draft, seed, file.constant("M"));
        forest.write(ColorPointer.parent(file), file.field("status"));
        new BlockLabels(file).sample(draft, forest);
        return forest;
    }

    static void writeDegrees(Definitions file, Draft draft) {
        Field degree = file.field("shownDegree");
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, degree, draft.graph().degree(node));
        }
    }
}
