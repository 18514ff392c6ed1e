package org.selfstab.protocols.internal.compact;

import org.selfstab.protocol.Draft;
import org.selfstab.protocols.internal.compact.Blocks.Message;

/** Nearly consistent starts for the compact protocols. */
final class CompactSamplers {
    private final Draft draft;
    private final Sketch sketch;
    private final Pieces pieces;

    private CompactSamplers(Draft draft, long seed, long period) {
        this.draft = draft;
        this.sketch = new Sketch(draft, seed, period);
        this.pieces = new Pieces(draft.identifiers().bits());
    }

    /** Few colours, so that they clash, and tournaments that are under way. */
    static void colors(Draft draft, long seed, Coloring coloring) {
        new CompactSamplers(draft, seed, 1).writeTournaments(coloring);
    }

    static void pointers(Draft draft, long seed, Pointers pointers, Freeze freeze) {
        new Sketch(draft, seed, 1).write(pointers, freeze.frozen);
    }

    /** Trees and cycles whose labels are sound locally, so that only probes can expose the cycles. */
    static void labels(Draft draft, long seed, Pointers pointers, Freeze freeze, Blocks blocks) {
        CompactSamplers sampler = new CompactSamplers(draft, seed, blocks.lastDepth + 1);
        sampler.sketch.write(pointers, freeze.frozen);
        sampler.writeLabels(blocks);
        sampler.sketch.smudge();
    }

    /** The same, with waves under way that carry a root's key, an impostor's or a ghost's. */
    static void trees(Draft draft, long seed, TreeLayers layers) {
        CompactSamplers sampler = new CompactSamplers(draft, seed, layers.blocks.lastDepth + 1);
        layers.colors.writeDegrees(draft);
        sampler.sketch.write(layers.pointers, layers.freeze.frozen);
        sampler.writeLabels(layers.blocks);
        sampler.writeKeys(layers);
        sampler.sketch.smudge();
    }

    private void writeTournaments(Coloring coloring) {
        int colors = 1 + sketch.below((int) Math.min(3, coloring.color.mask()));
        int phase = sketch.below(pieces.maxPhase());
        coloring.colors.writeDegrees(draft);
        for (int node : sketch.topDown()) {
            int answered = phase + sketch.below(2);
            draft.set(node, coloring.color, 1 + sketch.below(colors));
            draft.set(node, coloring.conflict, sketch.oneIn(2) ? 1 : sketch.below(colors + 1));
            draft.set(node, coloring.answerPhase, answered);
            draft.set(node, coloring.answerPiece, piece(node, answered));
            draft.set(node, coloring.verdictPhase, phase);
            draft.set(node, coloring.verdictPiece, piece(sketch.oneIn(2) ? node : sketch.anyNear(node), phase));
        }
        sketch.smudge();
    }

    private void writeLabels(Blocks blocks) {
        int[] parents = sketch.parents();
        long[] depths = new long[parents.length];
        boolean probing = sketch.oneIn(2);
        for (int node : sketch.topDown()) {
            if (!sketch.isTop(node)) {
                depths[node] = depths[parents[node]] + 1;
            } else if (parents[node] != Forest.NONE && blocks.digits > 0) {
                depths[node] = (Blocks.NUMBERED + sketch.below(4)) << blocks.depth.width();
            }
            TrueLabels.write(draft, blocks, node, depths[node]);
            if (probing && draft.get(node, blocks.tier) > 0) {
                writeMessage(node, blocks.out);
                writeMessage(node, blocks.in);
            }
        }
        boolean[] hasChild = new boolean[parents.length];
        for (int i = parents.length - 1; i >= 0; i--) {
            int node = sketch.topDown()[i];
            if (parents[node] != Forest.NONE) {
                hasChild[parents[node]] = true;
            }
            if (!hasChild[node] && !sketch.isTop(node) && draft.get(node, blocks.tier) == Blocks.NUMBERED) {
                draft.set(node, blocks.digit, sketch.oneIn(2) ? Blocks.UNKNOWN : draft.get(node, blocks.digit));
            }
        }
    }

    private void writeMessage(int node, Message message) {
        draft.set(node, message.index(), sketch.below(message.index().max().intValueExact() + 1));
        draft.set(node, message.value(), sketch.below(2));
        draft.set(node, message.ack(), sketch.below(2));
    }

    private void writeKeys(TreeLayers layers) {
        Keys keys = layers.keys;
        int[] owners = new int[draft.graph().nodeCount()];
        boolean ghosts = sketch.oneIn(4);
        boolean joining = sketch.oneIn(3);
        for (int node : sketch.topDown()) {
            int parent = sketch.parents()[node];
            if (sketch.isTop(node) || (joining && sketch.oneIn(3))) {
                owners[node] = sketch.oneIn(parent == Forest.NONE ? 6 : 2) ? sketch.anyNode() : node;
                draft.set(node, keys.phase, sketch.below(lastPhase(owners[node]) + 1));
                draft.set(node, keys.wave, sketch.below(3));
            } else {
                owners[node] = owners[parent];
                followWave(keys, node, parent, owners[node]);
            }
            boolean ghost = ghosts && owners[node] == owners[sketch.topDown()[0]];
            long color = draft.get(owners[node], layers.colors.color());
            draft.set(node, keys.rootDegree, draft.graph().degree(owners[node]));
            draft.set(node, keys.rootColor, ghost ? keys.rootColor.mask() : color);
            draft.set(node, keys.piece, piece(owners[node], draft.get(node, keys.phase)));
            draft.set(node, keys.tied, sketch.below(2));
        }
    }

    /** A child is at its parent's stage, or has finished the one before while the parent waits for it. */
    private void followWave(Keys keys, int node, int parent, int owner) {
        long phase = draft.get(parent, keys.phase);
        boolean returned = draft.get(parent, keys.wave) == Keys.DONE;
        boolean behind = !returned && sketch.oneIn(4);
        draft.set(node, keys.phase, !behind ? phase : phase == 0 ? lastPhase(owner) : phase - 1);
        draft.set(node, keys.wave, returned || behind ? Keys.DONE : sketch.below(3));
    }

    private int lastPhase(int node) {
        return Math.max(
                Standings.FIRST_LAST_PHASE, draft.identifiers().get(node).bitCount() + 1);
    }

    private long piece(int node, long phase) {
        return pieces.piece(draft.around(node), phase);
    }
}
