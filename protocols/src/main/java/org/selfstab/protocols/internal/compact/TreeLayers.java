package org.selfstab.protocols.internal.compact;

import static org.selfstab.protocol.Neighborhood.SELF;

import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Node;
import org.selfstab.store.Layout;

/** Freeze, C-Break and C-ST together, above a colouring. They are one layer to the engine, because Probe shares moves. */
final class TreeLayers implements Layer.Rules {
    final Colors colors;
    final Pieces pieces;
    final Pointers pointers;
    final Keys keys;
    final Freeze freeze;
    final Blocks blocks;
    final Probes probes;
    final SpanningTree tree;

    TreeLayers(Layout.Builder register, Colors colors, Bounds bounds, int depthBits, Blocks.Factory labels) {
        this.colors = colors;
        this.pieces = new Pieces(bounds.idBits());
        this.pointers = new Pointers(register, colors.color());
        this.keys = new Keys(register, colors.degree(), colors.color(), pieces);
        this.freeze = new Freeze(register, pointers);
        this.blocks = labels.declare(register, depthBits, DepthBits.blockDigits(bounds.nodes(), depthBits));
        this.probes = new Probes(blocks, pointers, keys);
        this.tree = new SpanningTree(colors.own(), pointers, freeze, blocks, keys, pieces);
    }

    @Override
    public @Nullable TreeRule fire(Node v) {
        int p = pointers.parentPort(v);
        if (p == Pointers.UNCOLORED) {
            return null;
        }
        TreeRule rule = freeze.fire(v, p, freeze.seesError(v, p) || tree.seesError(v, p));
        if (rule == TreeRule.PRUNE) {
            tree.becomeRoot(v, 1);
            return rule;
        }
        if (rule == TreeRule.ERROR) {
            return rule;
        }
        // Probe joins any other move, since a fair scheduler could starve whichever had the lower priority. It is
        // staged before C-ST so that a new label overwrites it.
        boolean probed = probes.fire(v, p);
        if (rule == null && freeze.isLive(v, SELF)) {
            rule = tree.fire(v, p);
        }
        return rule == null && probed ? TreeRule.PROBE : rule;
    }
}
