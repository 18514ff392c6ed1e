package org.selfstab.protocols.internal.setup;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.compiler.internal.Definitions;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;

/**
 * Nearly consistent starts for le, break and st: trees and cycles that look sound locally, with minima and signatures that
 * nobody owns, impostor roots, and re-rootings that are half done.
 */
final class SilentSampler {
    private final Definitions file;
    private final Draft draft;
    private final RandomForest forest;

    private SilentSampler(Definitions file, Draft draft, long seed) {
        this.file = file;
        this.draft = draft;
        this.forest = new RandomForest(draft, seed, 1);
        forest.write(ColorPointer.parent(file), file.field("status"));
    }

    static void minima(Definitions file, Draft draft, long seed) {
        new SilentSampler(file, draft, seed).withMinima().forest.perturb();
    }

    static void signatures(Definitions file, Draft draft, long seed) {
        new SilentSampler(file, draft, seed).withSignatures().forest.perturb();
    }

    static void election(Definitions file, Draft draft, long seed) {
        new SilentSampler(file, draft, seed)
                .withMinima()
                .withSignatures()
                .forest
                .perturb();
    }

    /** A breadth-first forest with its true minima. */
    static void plant(Definitions file, Draft draft) {
        ColorPointer.Forest forest = ColorPointer.plant(file, draft);
        passMinimaUp(
                file,
                draft,
                IntStream.range(0, draft.graph().nodeCount()).toArray(),
                forest.parents(),
                forest.topDown());
    }

    private SilentSampler withMinima() {
        int[] owners = IntStream.range(0, draft.graph().nodeCount()).toArray();
        if (forest.oneIn(3)) {
            int node = forest.anyNode();
            owners[node] = forest.anyNode();
        }
        passMinimaUp(file, draft, owners, forest.parents(), forest.topDown());
        return this;
    }

    /** Each node begins with the identifier of its entry in {@code owners}. */
    private static void passMinimaUp(Definitions file, Draft draft, int[] owners, int[] parents, int[] topDown) {
        Field hops = file.field("hops");
        long maxHops = hops.max().longValueExact();
        for (int i = topDown.length - 1; i >= 0; i--) {
            int kid = topDown[i];
            int parent = parents[kid];
            if (parent != ColorPointer.NONE
                    && draft.identifiers()
                                    .get(owners[kid])
                                    .compareTo(draft.identifiers().get(owners[parent]))
                            < 0) {
                owners[parent] = owners[kid];
                draft.set(parent, hops, Math.min(maxHops, draft.get(kid, hops) + 1));
            }
        }
        List<Field> limbs = file.fields("m");
        for (int node = 0; node < owners.length; node++) {
            BigInteger rest = draft.identifiers().get(owners[node]);
            for (int i = limbs.size() - 1; i >= 0; i--) {
                draft.set(node, limbs.get(i), rest.and(limbs.get(i).max()));
                rest = rest.shiftRight(limbs.get(i).width());
            }
        }
    }

    private SilentSampler withSignatures() {
        CompactSampler.writeDegrees(file, draft);
        Field degree = file.field("R.degree");
        Field color = file.field("R.color");
        int[] owners = new int[draft.graph().nodeCount()];
        boolean ownerless = forest.oneIn(3);
        for (int node : forest.topDown()) {
            if (forest.isTop(node)) {
                owners[node] = forest.oneIn(3) ? forest.anyNode() : node;
            } else {
                owners[node] = forest.oneIn(6) ? node : owners[forest.parents()[node]];
            }
            draft.set(node, degree, draft.graph().degree(owners[node]));
            draft.set(node, color, colorOf(owners[node]));
            draft.set(node, file.field("R.id"), draft.identifiers().get(owners[node]));
            if (ownerless && owners[node] != node) {
                draft.set(node, degree, degree.max());
                draft.set(node, color, color.max());
            }
        }
        for (int paths = forest.below(3); paths > 0; paths--) {
            writeRequests();
        }
        return this;
    }

    /** A node asks for a neighbour, and some of its ancestors have heard. */
    private void writeRequests() {
        int node = forest.anyNode();
        int target = forest.anyNear(node);
        do {
            draft.set(node, file.field("new"), colorOf(target));
            target = node;
            node = forest.parents()[node];
        } while (node != ColorPointer.NONE && !forest.oneIn(3));
    }

    private long colorOf(int node) {
        return draft.get(node, file.field("color"));
    }
}
