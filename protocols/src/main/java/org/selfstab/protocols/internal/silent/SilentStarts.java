package org.selfstab.protocols.internal.silent;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.selfstab.protocol.Draft;
import org.selfstab.protocols.internal.compact.Forest;
import org.selfstab.protocols.internal.compact.Sketch;

/** Tidy and nearly consistent starts for the silent protocols. */
final class SilentStarts {
    private SilentStarts() {}

    static void makeEveryNodeRoot(Draft draft, Rerooting rerooting) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            writeSignature(draft, rerooting, node, node);
        }
    }

    /** A breadth-first tree of each component, with its true minima. */
    static void plantTrees(Draft draft, SilentLayers layers, Minima minima) {
        int[] parents = Forest.breadthFirst(draft.graph());
        int[] depths = Forest.depths(parents);
        int[] topDown = IntStream.range(0, parents.length)
                .boxed()
                .sorted(Comparator.comparingInt(node -> depths[node]))
                .mapToInt(node -> node)
                .toArray();
        Forest.write(draft, layers.pointers(), parents);
        writeOwnIds(draft, minima);
        passMinimaUp(draft, minima, parents, topDown);
    }

    /** Trees and cycles that look sound locally, with ghosts, impostors and re-rootings that are half done. */
    static void sample(Draft draft, SilentLayers layers, long seed) {
        Minima minima = layers.minima();
        Rerooting rerooting = layers.rerooting();
        Sketch sketch = new Sketch(draft, seed, 1);
        sketch.write(layers.pointers(), layers.freeze().frozen);
        if (minima != null) {
            writeOwnIds(draft, minima);
            if (sketch.oneIn(3)) {
                minima.min.write(draft, sketch.anyNode(), draft.identifiers().get(sketch.anyNode()));
            }
            passMinimaUp(draft, minima, sketch.parents(), sketch.topDown());
        }
        if (rerooting != null) {
            rerooting.colors.writeDegrees(draft);
            sampleSignatures(draft, rerooting, sketch);
            for (int paths = sketch.below(3); paths > 0; paths--) {
                sampleRequests(draft, rerooting, sketch);
            }
        }
        sketch.smudge();
    }

    private static void writeOwnIds(Draft draft, Minima minima) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            minima.min.write(draft, node, draft.identifiers().get(node));
        }
    }

    private static void passMinimaUp(Draft draft, Minima minima, int[] parents, int[] topDown) {
        for (int i = topDown.length - 1; i >= 0; i--) {
            int kid = topDown[i];
            int parent = parents[kid];
            BigInteger min = draft.getWide(kid, minima.min.whole);
            if (parent != Forest.NONE && min.compareTo(draft.getWide(parent, minima.min.whole)) < 0) {
                minima.min.write(draft, parent, min);
                draft.set(parent, minima.hops, Math.min(minima.maxHops, draft.get(kid, minima.hops) + 1));
            }
        }
    }

    private static void sampleSignatures(Draft draft, Rerooting rerooting, Sketch sketch) {
        int[] owners = new int[draft.graph().nodeCount()];
        boolean ghosts = sketch.oneIn(3);
        for (int node : sketch.topDown()) {
            if (sketch.isTop(node)) {
                owners[node] = sketch.oneIn(3) ? sketch.anyNode() : node;
            } else {
                owners[node] = sketch.oneIn(6) ? node : owners[sketch.parents()[node]];
            }
            writeSignature(draft, rerooting, node, owners[node]);
            if (ghosts && owners[node] != node) {
                draft.set(node, rerooting.rootDegree, rerooting.rootDegree.max());
                draft.set(node, rerooting.rootColor, rerooting.rootColor.max());
            }
        }
    }

    /** A node asks for a neighbour, and some of its ancestors have heard. */
    private static void sampleRequests(Draft draft, Rerooting rerooting, Sketch sketch) {
        int node = sketch.anyNode();
        int target = sketch.anyNear(node);
        do {
            draft.set(node, rerooting.request, draft.get(target, rerooting.colors.color()));
            target = node;
            node = sketch.parents()[node];
        } while (node != Forest.NONE && !sketch.oneIn(3));
    }

    private static void writeSignature(Draft draft, Rerooting rerooting, int node, int owner) {
        draft.set(node, rerooting.rootDegree, draft.graph().degree(owner));
        draft.set(node, rerooting.rootColor, draft.get(owner, rerooting.colors.color()));
        draft.set(node, rerooting.rootId, draft.identifiers().get(owner));
    }
}
