package org.selfstab.protocols.internal.compact;

import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Program;
import org.selfstab.store.Layout;

/** C-ST above a fixed colouring, with Freeze and C-Break to clear its errors: all of C-LE but C-Color. */
final class CompactTree extends BlockProtocol {
    CompactTree(DepthBits depthBits) {
        super(depthBits, CompactTree::new);
    }

    @Override
    public String name() {
        return "c-st";
    }

    @Override
    public String description() {
        return "compact spanning tree, given a distance-2 colouring";
    }

    @Override
    Program.Builder declare(Bounds bounds, int depthBits) {
        Layout.Builder register = Layout.builder();
        Colors colors = Colors.declare(register, bounds);
        TreeLayers layers = new TreeLayers(register, colors, null, bounds, depthBits, Blocks::new);
        return describe(Program.builder(register.build()), layers)
                .assuming(colors::mend, colors.degree(), colors.color())
                .talkative(layers.pointers.parent)
                .legitimacy(configuration -> new ElectionLegitimacy(configuration, layers, null))
                .clean((draft, seed) -> makeEveryNodeRoot(draft, layers));
    }

    /** Adds the tree layers, and the rest of what C-LE has in common with this protocol. */
    static Program.Builder describe(Program.Builder program, TreeLayers layers) {
        return layers.addTo(program)
                .leaderWhen(layers.pointers.parent, 0)
                .columns(TreeColumns.ofElection(layers.pointers))
                .sampler((draft, seed) -> CompactSamplers.trees(draft, seed, layers))
                .ranking(
                        TreeRule.PROBE,
                        TreeRule.MERGE,
                        TreeRule.UPDATE,
                        TreeRule.CHECK,
                        TreeRule.RESTART,
                        TreeRule.INC,
                        TreeRule.CHALLENGE,
                        TreeRule.ROOT,
                        TreeRule.PRUNE,
                        TreeRule.ACK,
                        TreeRule.FROZE,
                        TreeRule.ERROR);
    }

    private static void makeEveryNodeRoot(Draft draft, TreeLayers layers) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, layers.keys.rootDegree, draft.graph().degree(node));
            draft.set(node, layers.keys.rootColor, draft.get(node, layers.colors.color()));
            draft.set(node, layers.keys.phase, 1);
            draft.set(node, layers.keys.piece, layers.pieces.piece(draft.around(node), 1));
        }
    }
}
